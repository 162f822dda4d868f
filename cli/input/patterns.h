/* Gets the patterns from wherever the command line says they are. */
#ifndef CLI_INPUT_PATTERNS_H
#define CLI_INPUT_PATTERNS_H

#include "support/string_list.h"

struct pattern_origin {
    enum { PATTERN_TEXT, PATTERN_FILE, PATTERN_LIST } kind;
    const char *argument;
};

struct pattern_request {
    struct pattern_origin *origins;
    size_t count;
    bool is_hex;
};

/*
 * Fills an empty list, in order and with equal patterns merged, or reports why not. Either way the
 * caller frees it.
 */
bool load_patterns(struct strings *patterns, const struct pattern_request *request);

#endif
