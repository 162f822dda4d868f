#include "harness/search_cell.h"

#include <string.h>

#include "harness/support.h"

/* A prefix grows until searching it takes this long, which is ample for a steady figure. */
static const double prefix_seconds = 0.01;

/* No one build of a peer is its fastest on every text, and the AVX2 builds often win. */
static const searcher *const every_searcher[] = {
    &kmpx_searcher,
    &kmp_searcher,
    &glibc_searcher,
    &memchr_native,
    &memchr_avx2,
    &stringzilla_native,
    &stringzilla_shifted_native,
    &stringzilla_clang_native,
    &hyperscan_native,
    &hyperscan_avx2,
    &read_searcher,
    NULL,
};

/* One searcher, ready for every job of the cell. */
typedef struct {
    const searcher *library;
    search_function *search;
    job jobs[MAX_JOBS];
    void *prepared[MAX_JOBS];
    size_t job_count;
} batch;

static uint64_t run_batch(void *context)
{
    const batch *const self = context;
    uint64_t digest = 0;
    for (size_t i = 0; i < self->job_count; i++)
        digest = digest * 0x100000001b3 + self->search(self->prepared[i], &self->jobs[i]);
    return digest;
}

/* Returns false if the searcher refuses a pattern. */
static bool prepare_batch(batch *self, const search_rules *rules, const job *jobs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (self->library->prepare) {
            self->prepared[i] =
                self->library->prepare(jobs[i].pattern, rules->kind, rules->ignore_case);
            if (!self->prepared[i])
                return false;
        }
        self->jobs[self->job_count++] = jobs[i];
    }
    return true;
}

static void release_batch(const batch *self)
{
    for (size_t i = 0; self->library->release && i < self->job_count; i++)
        self->library->release(self->prepared[i]);
}

/* The race compares only how many were listed, since reading them back would be timed. */
static bool lists_same_starts(const batch *ours, const batch *peer)
{
    for (size_t i = 0; i < ours->job_count; i++) {
        const job *const work = &ours->jobs[i];
        const uint64_t count = ours->search(ours->prepared[i], work);
        if (peer->search(peer->prepared[i], work) != count)
            return false;
        for (size_t k = 0; k < count; k++)
            if (work->starts[k] != work->matches[k].start)
                return false;
    }
    return true;
}

/* Tries twice, so that one interruption does not cut a quick peer short. */
static bool always_takes_longer(const entrant *runner, double seconds)
{
    uint64_t answer;
    for (int attempt = 0; attempt < 2; attempt++)
        if (time_once(runner, &answer) <= seconds)
            return false;
    return true;
}

/* A prefix is credited with the starts that it tries: the last m - 1 bytes cost next to nothing. */
static void bound_to_prefix(entrant *runner, const batch *ours)
{
    job *const work = &((batch *)runner->context)->jobs[0];
    const size_t whole = work->text.size;
    for (size_t starts = 64; starts + work->pattern.size < whole / 2; starts *= 2) {
        work->text.size = starts + work->pattern.size - 1;
        if (always_takes_longer(runner, prefix_seconds)) {
            runner->on_prefix = true;
            runner->bytes = starts;
            runner->expected = ours->search(ours->prepared[0], work);
            return;
        }
    }
    work->text.size = whole;
}

void run_search_cell(report *out, const search_rules *rules, const char *corpus, const job *jobs,
                     size_t job_count)
{
    const bool separate_texts = jobs->pieces && rules->kind != TASK_STREAM;
    cell result = {
        .corpus = corpus,
        .pattern_size = jobs->pattern.size,
        .text_size = separate_texts ? jobs->pieces->size : jobs->text.size,
    };
    const size_t bytes = result.text_size * job_count * (separate_texts ? jobs->piece_count : 1);

    batch batches[MAX_ENTRANTS];
    batch *const ours = &batches[0];
    uint64_t expected = 0;
    for (const searcher *const *next = rules->lineup ? rules->lineup : every_searcher; *next;
         next++) {
        const searcher *const library = *next;
        if (!library->search[rules->kind])
            continue;
        batch *const self = &batches[result.entrant_count];
        entrant *const runner = &result.entrants[result.entrant_count++];
        *self = (batch){.library = library, .search = library->search[rules->kind]};
        *runner = (entrant){.name = library->name, .role = library->role, .context = self};
        if (!prepare_batch(self, rules, jobs, job_count))
            continue;
        if (self == ours)
            expected = run_batch(ours);
        runner->run = run_batch;
        runner->bytes = bytes;
        runner->expected = expected;

        if (library->role != ROLE_PEER)
            continue;
        if (rules->kind == TASK_LIST && !lists_same_starts(ours, self))
            fail("%s, m = %zu: %s listed other positions", corpus, result.pattern_size,
                 library->name);
        const char *const baseline = out->row->baseline;
        if (rules->bound_peers && !(baseline && strcmp(baseline, library->name) == 0))
            bound_to_prefix(runner, ours);
    }

    const size_t batch_count = result.entrant_count;
    race(&result, out->options->cell_seconds);
    report_cell(out, &result);
    for (size_t i = 0; i < batch_count; i++)
        release_batch(&batches[i]);
}
