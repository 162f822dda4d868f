/* The patterns of a trace, from the command line. */
#ifndef CLI_EXPLAIN_LOAD_PATTERNS_H
#define CLI_EXPLAIN_LOAD_PATTERNS_H

#include "learn/sequence.h"

#include <stdbool.h>

#define FIND_ADVICE "to search long input, use 'kmpx find'"

struct pattern_list {
    struct sequence items[MAX_TRACE_SYMBOLS];
    size_t count;
    uint32_t symbols[MAX_TRACE_SYMBOLS]; /* What the items point into. */
};

/* None of the arguments is empty. A failure has been reported. */
bool load_pattern_list(struct pattern_list *list, const char *const *arguments, size_t count,
                       bool is_raw);

/* Reports that the patterns together are too long, and returns false. */
bool refuse_patterns(bool is_raw);

#endif
