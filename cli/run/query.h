/* What to search for, compiled. A query never changes, so any number of scans may share it. */
#ifndef CLI_RUN_QUERY_H
#define CLI_RUN_QUERY_H

#include "text/spellings.h"

/* What is printed for each input. */
enum report { REPORT_MATCHES, REPORT_COUNT, REPORT_PER_PATTERN, REPORT_PATH, REPORT_NOTHING };

struct query_options {
    struct spelling_options spelling;
    bool ignores_case, wants_words, forbids_overlap, prefers_first;
    enum report report;
    uint64_t max_count; /* For each input. */
};

struct query {
    kmpx_matcher *matcher;   /* Of the spellings. */
    kmpx_matcher *line_feed; /* Counts lines at vector speed. */
    struct spellings spellings;
    struct view_rules view;
    size_t pattern_count;
    enum report report;
    uint64_t limit; /* The scan of an input stops at this many matches. */

    bool checks_words;     /* The matcher finds any match, and the scan keeps the whole words. */
    bool checks_wide_case; /* The matcher folds bytes that are only halves of UTF-16 units. */
    bool selects;          /* The scan, not the matcher, picks the leftmost-longest matches. */
    bool is_greedy;        /* Where one match ends can decide whether another counts. */
    bool needs_order;      /* The scan must put the matches in order of start. */
    bool is_deeply_nested; /* Listing all matches could cost far more than reading the text. */
    size_t longest;        /* Of the spellings. */
    size_t span;           /* The text, from its start on, that decides whether a match counts. */
    bool is_ascii, prefers_first;
    bool openings[INT8_MAX + 1]; /* The ASCII bytes that a match can begin with. */
};

/* On failure it reports why, and there is nothing to free. A query must not be moved. */
bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options);

void query_free(struct query *query);

#endif
