/* Gets the pattern's bytes from wherever the command line says they are. */
#ifndef CLI_INPUT_PATTERN_H
#define CLI_INPUT_PATTERN_H

#include "support/buffer.h"

/* Exactly one of `text` and `path` is set. */
struct pattern_origin {
    const char *text;
    const char *path;
    bool is_hex;
};

/* Fills an empty buffer, or reports why not. Either way the caller frees it. */
bool load_pattern(struct buffer *pattern, const struct pattern_origin *origin);

#endif
