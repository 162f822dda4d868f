/* Results, as tables for people on standard output and as TSV records for programs. */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include <stdio.h>

#include "harness/options.h"
#include "harness/race.h"
#include "harness/row.h"

enum { MAX_CELLS = 1024 };

/* One row while it runs. */
struct report {
    const row *row;
    const options *options;
    FILE *tsv;
    cell *cells; /* Those reported so far, in room for MAX_CELLS. Only their figures are valid. */
    size_t cell_count;
    bool has_prefix_figure;
};

/* A fact about the machine or a peer. */
void report_fact(FILE *tsv, const char *name, const char *value);

/* A cell that has been raced. All of a row's cells have the same entrants. */
void report_cell(report *out, const cell *raced);

/* The statistics of the whole row, and the verdict on each target. */
void report_totals(const report *out);

#endif
