/* Searches every file of a walk, on several threads, with the output in the walk's order. */
#ifndef CLI_RUN_JOBS_H
#define CLI_RUN_JOBS_H

#include "files/walk.h"
#include "run/pump.h"

struct search_totals {
    uint64_t files, bytes, matches;
    size_t threads;
    bool has_error;
    uint64_t *pattern_counts; /* Given zeroed, if the report is by pattern. */
};

/* Errors and doubts about encodings are reported as it goes. */
void search_files(const struct search_plan *shared, const struct walk_options *files,
                  struct writer *out, struct search_totals *totals);

/* A work_measure, of the files in a walk. `context` is its options. */
uint64_t measure_files(const void *context, const atomic_bool *is_over);

#endif
