/* What to search for, compiled. A query never changes, so any number of scans may share it. */
#ifndef CLI_SEARCH_QUERY_H
#define CLI_SEARCH_QUERY_H

#include "support/string_list.h"

/* What is printed for each input. */
enum report { REPORT_MATCHES, REPORT_COUNT, REPORT_PER_PATTERN, REPORT_PATH, REPORT_NOTHING };

struct query_options {
    unsigned flags; /* For kmpx_compile(). */
    enum report report;
    uint64_t max_count; /* For each input. */
};

struct query {
    kmpx_matcher *matcher;
    kmpx_matcher *line_feed; /* Counts lines at vector speed. */
    size_t pattern_count;
    size_t longest;
    bool comes_in_order; /* The matcher reports by start. */
    enum report report;
    uint64_t limit; /* The scan of an input stops at this many matches. */
};

/* On failure it reports why, and there is nothing to free. */
bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options);

void query_free(struct query *query);

#endif
