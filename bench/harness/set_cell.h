/* The cells of one set of patterns: builds it in each library, races them and reports. */
#ifndef BENCH_SET_CELL_H
#define BENCH_SET_CELL_H

#include "harness/report.h"
#include "searchers/sets.h"

typedef struct {
    set_task task;
    kmpx_bytes text;
    const size_t *line_sizes; /* A cell for each, ending with 0. Null leaves the text whole. */
} set_work;

/* The row says whether searching, building or size is measured, and for which kernel. */
void run_set_cells(report *out, const char *name, const pattern_set *set, const set_work *work);

#endif
