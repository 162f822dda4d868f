/* The usual shape of a row: each corpus at each pattern length, with patterns drawn from it. */
#ifndef BENCH_SWEEP_H
#define BENCH_SWEEP_H

#include "harness/search_cell.h"
#include "harness/support.h"

/* Small enough to stay in the second-level cache of a current server. */
#define CACHED_TEXT_SIZE (512 * KIB)

/* What is left out, as zero or null, takes the default. */
typedef struct {
    search_rules rules;
    const size_t *pattern_sizes; /* Ends with 0. Default: 1, 2, 4 and so on to 64, 256, 1024. */
    size_t text_size;            /* Default: CACHED_TEXT_SIZE. */
    size_t pattern_count;        /* Default: MAX_JOBS. */
    /* Sets the job's pieces, given its pattern and text, in memory for the sweep to free. */
    kmpx_bytes *(*cut)(job *work, size_t piece_size, uint64_t seed);
    size_t piece_size;
} sweep;

void sweep_corpora(report *out, const sweep *plan);

/* For a text of the row's own making. */
void sweep_text(report *out, const sweep *plan, const char *name, kmpx_bytes text);

#endif
