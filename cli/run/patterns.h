/* Gets the patterns from wherever the command line says they are. */
#ifndef CLI_RUN_PATTERNS_H
#define CLI_RUN_PATTERNS_H

#include "encodings/readings.h"
#include "text/base/string_list.h"

struct pattern_origin {
    enum { PATTERN_TEXT, PATTERN_FILE, PATTERN_LIST } kind;
    const char *argument;
};

struct pattern_request {
    struct pattern_origin *origins;
    size_t count;
    bool is_hex, is_raw;
    struct encoding encoding; /* If chosen, that of a list whose own would have to be guessed. */
    reading_set guessed;      /* Reading a list adds what it was guessed to be. */
};

/*
 * Fills an empty list, in order and with equal patterns merged, or reports why not. Either way the
 * caller frees it.
 */
bool load_patterns(struct strings *patterns, struct pattern_request *request);

/* The steps of load_patterns(), for commands that read lists of their own. They report their
 * failures. Hex is decoded in place. `line` is 0 unless the text comes from a list, where a blank
 * pattern is skipped. */
bool read_pattern_file(struct buffer *text, struct pattern_origin origin,
                       struct pattern_request *request, const char **name);
bool decode_hex_argument(uint8_t *text, size_t *size, const char *name, size_t line);
bool add_pattern(struct strings *patterns, uint8_t *text, size_t size, bool is_hex,
                 const char *name, size_t line);

/* Whether every pattern is valid UTF-8. */
bool are_text(const struct strings *patterns);

#endif
