/* Patterns as grep takes them: a line feed parts two, and an empty one matches every line. */
#ifndef CLI_GREP_GREP_PATTERNS_H
#define CLI_GREP_GREP_PATTERNS_H

#include "run/patterns.h"

/* It starts as all zeros. The caller frees the list. */
struct grep_patterns {
    struct strings list; /* Without the empty one. */
    bool has_empty;
    bool has_any;                /* Other than the empty one, even if it was left out. */
    const char *list_with_empty; /* The name of a file that has an empty line, or null. */
};

/* Reports a failure. With `nul_ends_line`, a pattern that holds a NUL cannot match, and is left
 * out. */
bool load_grep_patterns(struct grep_patterns *patterns, struct pattern_request *request,
                        bool nul_ends_line);

#endif
