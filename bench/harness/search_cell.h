/* One cell of a single-pattern row: prepares the searchers, races them and reports the result. */
#ifndef BENCH_SEARCH_CELL_H
#define BENCH_SEARCH_CELL_H

#include "harness/report.h"
#include "searchers/searcher.h"

enum { MAX_JOBS = 16 };

typedef struct {
    const searcher *const *lineup; /* Ours first, and null last. Null means every searcher. */
    task kind;
    bool ignore_case;
    bool bound_peers; /* Time a peer on a prefix if it is too slow. For one job of counting. */
} search_rules;

/* The jobs, one for each pattern, are all of the same sizes. */
void run_search_cell(report *out, const search_rules *rules, const char *corpus, const job *jobs,
                     size_t job_count);

#endif
