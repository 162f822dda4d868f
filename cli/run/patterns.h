/* Gets the patterns from wherever the command line says they are. */
#ifndef CLI_RUN_PATTERNS_H
#define CLI_RUN_PATTERNS_H

#include "files/encodings/encoding.h"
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
};

/*
 * Fills an empty list, in order and with equal patterns merged, or reports why not. Either way the
 * caller frees it.
 */
bool load_patterns(struct strings *patterns, const struct pattern_request *request);

/* The steps of load_patterns(), for commands that read lists of their own. They report their
 * failures. Hex is decoded in place. `line` is 0 unless the text comes from a list, where a blank
 * pattern is skipped. */
bool read_pattern_file(struct buffer *text, struct pattern_origin origin,
                       const struct pattern_request *request, const char **name);
bool decode_hex_argument(uint8_t *text, size_t *size, const char *name, size_t line);
bool add_pattern(struct strings *patterns, uint8_t *text, size_t size, bool is_hex,
                 const char *name, size_t line);

/* Whether every pattern is valid UTF-8. */
bool are_text(const struct strings *patterns);

/*
 * Lists what each pattern reads as once it is written in an encoding, or an empty string. That can
 * differ where the encoding has one code for two characters, as Shift_JIS has for \ and the yen
 * sign.
 */
void find_aliases(struct strings *aliases, const struct strings *patterns,
                  const struct encoding *encoding);

/* Whether that is worth doing. */
static inline bool has_aliases(const struct encoding *encoding)
{
    return is_chosen(encoding) && encoding->unit_size == 1 &&
           !is_same_encoding(encoding, &utf8_encoding);
}

#endif
