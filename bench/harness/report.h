/* Results, as tables for people on standard output and as TSV records for programs. */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include <stdio.h>

#include "harness/options.h"
#include "harness/race.h"
#include "harness/row.h"

typedef struct {
    size_t cell_count;
    double log_ratio_sum, worst_ratio, largest_figure;
} tally;

/* One row while it runs. */
struct report {
    const row *row;
    const options *options;
    FILE *tsv;
    size_t cell_count;
    bool has_prefix_figure;
    tally tallies[MAX_TARGETS];
};

/* A fact about the machine or a peer. */
void report_fact(FILE *tsv, const char *name, const char *value);

/* A cell that has been raced. All of a row's cells have the same entrants. */
void report_cell(report *out, const cell *result);

void report_targets(const report *out);

#endif
