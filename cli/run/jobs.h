/* Pumps every file of a walk, on several threads, with the output in the walk's order. */
#ifndef CLI_RUN_JOBS_H
#define CLI_RUN_JOBS_H

#include "files/walk.h"
#include "run/consumer.h"

struct run_totals {
    uint64_t files, bytes, results;
    size_t threads;
    bool has_error;
    uint64_t *counts; /* By the query's entry. If the plan tallies, the caller gives them zeroed. */
};

/* Errors and doubts about encodings are reported as it goes. */
void run_files(struct plan *plan, const struct walk_options *files, struct writer *out,
               struct run_totals *totals);

/* A work_measure, of the files in a walk. `context` is its options. */
uint64_t measure_files(const void *context, const atomic_bool *is_over);

#endif
