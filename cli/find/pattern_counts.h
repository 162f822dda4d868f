#ifndef CLI_FIND_PATTERN_COUNTS_H
#define CLI_FIND_PATTERN_COUNTS_H

#include "find/printer.h"
#include "text/base/string_list.h"

/* A line for each pattern: N<TAB>PATTERN, or a JSON object. */
void print_pattern_counts(struct writer *writer, const struct style *style,
                          const struct strings *patterns, const struct query *query,
                          const uint64_t *counts);

#endif
