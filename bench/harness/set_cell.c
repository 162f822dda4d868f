#include "harness/set_cell.h"

#include <stdlib.h>

#include "harness/corpus.h"
#include "harness/support.h"

/* Ours is the first, and null the last. The packed searcher's AVX2 build is often its faster. */
static const set_searcher *const native_lineup[] = {
    &kmpx_sets,        &hyperscan_sets_native,  &ac_default_native,
    &ac_dfa_native,    &ac_packed_native,       &ac_packed_avx2,
    &daachorse_native, &daachorse_chars_native, NULL,
};
static const set_searcher *const avx2_lineup[] = {
    &kmpx_sets,      &hyperscan_sets_avx2, &ac_default_avx2,      &ac_dfa_avx2,
    &ac_packed_avx2, &daachorse_avx2,      &daachorse_chars_avx2, NULL,
};

static const set_searcher *const native_text_lineup[] = {&kmpx_text_sets, &hyperscan_sets_native,
                                                         NULL};
static const set_searcher *const avx2_text_lineup[] = {&kmpx_text_sets, &hyperscan_sets_avx2, NULL};

static const set_searcher *const *lineup_for(const row *work, const pattern_set *set)
{
    if (set->ignore_unicode_case)
        return work->kernel ? avx2_text_lineup : native_text_lineup;
    return work->kernel ? avx2_lineup : native_lineup;
}

typedef struct {
    const set_searcher *library;
    const pattern_set *set;
    set_task task;
    void *built; /* Null if the library refused the set. */
    const kmpx_bytes *texts;
    size_t text_count;
} attempt;

static uint64_t time_search(void *context)
{
    const attempt *const self = context;
    return self->library->search(self->built, self->task, self->texts, self->text_count);
}

static uint64_t time_build(void *context)
{
    const attempt *const self = context;
    self->library->release(self->library->build(self->set, self->task));
    return 0;
}

static bool can_run(const attempt *self)
{
    for (size_t i = 0; self->library->accepts && i < self->text_count; i++)
        if (!self->library->accepts(self->texts[i]))
            return false;
    return self->built != NULL;
}

static void run_cell(report *out, cell *result, attempt *attempts, const kmpx_bytes *texts,
                     size_t text_count)
{
    const measure what = out->row->measure;
    size_t bytes = 0;
    for (size_t i = 0; i < text_count; i++)
        bytes += texts[i].size;
    uint64_t expected = 0;
    for (size_t i = 0; attempts[i].library; i++) {
        attempt *const self = &attempts[i];
        self->texts = texts;
        self->text_count = text_count;
        if (i == 0 && what == THROUGHPUT)
            expected = time_search(self);
        entrant *const runner = &result->entrants[result->entrant_count++];
        *runner = (entrant){
            .name = self->library->name,
            .role = i == 0 ? ROLE_OURS : ROLE_PEER,
            .context = self,
            .expected = expected,
            .bytes = bytes,
        };
        if (can_run(self)) {
            runner->run = what == THROUGHPUT ? time_search : time_build;
            runner->memory = self->library->memory ? self->library->memory(self->built) : 0;
        }
    }
    if (what != MEGABYTES)
        race(result, out->options->cell_seconds);
    report_cell(out, result);
}

void run_set_cells(report *out, const char *name, const pattern_set *set, const set_work *work)
{
    if (!wants_pattern_size(out->options, set->count))
        return;
    const set_searcher *const *const lineup = lineup_for(out->row, set);
    attempt attempts[MAX_ENTRANTS + 1] = {0};
    for (size_t i = 0; lineup[i]; i++)
        attempts[i] =
            (attempt){lineup[i], set, work->task, .built = lineup[i]->build(set, work->task)};

    cell result = {.corpus = name, .pattern_size = set->count, .text_size = work->text.size};
    if (!work->line_sizes)
        run_cell(out, &result, attempts, &work->text, 1);
    for (const size_t *size = work->line_sizes; size && *size; size++) {
        if (!wants_text_size(out->options, *size))
            continue;
        size_t count;
        kmpx_bytes *const lines = cut_into_lines(work->text, *size, &count);
        result.text_size = *size;
        result.entrant_count = 0;
        run_cell(out, &result, attempts, lines, count);
        free(lines);
    }

    for (size_t i = 0; lineup[i]; i++)
        if (attempts[i].built)
            attempts[i].library->release(attempts[i].built);
}
