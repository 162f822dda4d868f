#include "harness/sweep.h"

#include <stdlib.h>

#include "harness/corpus.h"

static const size_t default_pattern_sizes[] = {1, 2, 4, 8, 16, 32, 64, 256, 1024, 0};

static void run_cell(report *out, const sweep *plan, const char *name, const job *common, size_t m)
{
    /* Seeded for each cell, so that a filter does not change the patterns of those it passes. */
    uint64_t random = out->options->seed << 32 ^ m;
    const size_t count = plan->pattern_count ? plan->pattern_count : MAX_JOBS;
    job jobs[MAX_JOBS];
    kmpx_bytes *pieces[MAX_JOBS] = {0};
    for (size_t i = 0; i < count; i++) {
        jobs[i] = *common;
        jobs[i].pattern = draw_slice(common->text, m, &random);
        if (plan->cut)
            pieces[i] = plan->cut(&jobs[i], plan->piece_size, ~random);
    }
    run_search_cell(out, &plan->rules, name, jobs, count);
    for (size_t i = 0; i < count; i++)
        free(pieces[i]);
}

void sweep_text(report *out, const sweep *plan, const char *name, kmpx_bytes text)
{
    if (!wants_corpus(out->options, name))
        return;
    job common = {.text = text};
    if (plan->rules.kind == TASK_LIST) {
        common.starts = allocate(text.size + 1, sizeof *common.starts);
        common.matches = allocate(text.size + 1, sizeof *common.matches);
    }
    for (const size_t *m = plan->pattern_sizes ? plan->pattern_sizes : default_pattern_sizes; *m;
         m++)
        if (wants_pattern_size(out->options, *m))
            run_cell(out, plan, name, &common, *m);
    free(common.starts);
    free(common.matches);
}

void sweep_corpora(report *out, const sweep *plan)
{
    const string_list *const paths = &out->options->corpus_paths;
    const size_t size = plan->text_size ? plan->text_size : CACHED_TEXT_SIZE;
    uint8_t *const text = allocate(size, 1);
    for (size_t i = 0; i < paths->count; i++) {
        read_corpus(paths->items[i], text, size);
        sweep_text(out, plan, corpus_name(paths->items[i]), (kmpx_bytes){text, size});
    }
    free(text);
}
