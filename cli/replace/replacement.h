/* The text that replaces a match, as the file that it goes into would spell it. */
#ifndef CLI_REPLACE_REPLACEMENT_H
#define CLI_REPLACE_REPLACEMENT_H

#include "encodings/encoder.h"
#include "replace/pairs.h"
#include "run/plan.h"

struct replacement {
    kmpx_bytes bytes; /* Valid until the next one is spelled. */
    bool is_ascii, replaces_ascii;
};

/* What need not be worked out again for each match, while they are all of one pair. */
struct known_pair {
    uint32_t index;
    kmpx_bytes new;
    bool is_new_ascii, is_identity;
    bool follows_line_ends; /* Line feeds in NEW are written as the file has them. */
};

/* It starts as all zeros, and serves any number of files in turn. */
struct replacements {
    const struct pairs *pairs;
    bool is_raw, ignores_case;
    bool matches_are_ascii;
    struct known_pair pair;

    /* Of the current file: */
    enum { LINE_END_UNKNOWN, LINE_END_LF, LINE_END_CRLF } line_end;
    uint64_t examined;     /* The text before this has no line feed. */
    bool ends_with_return; /* The byte before `examined` is a carriage return. */

    struct encoder encoder;
    struct buffer with_crlf, encoded;
    kmpx_bytes encoded_text; /* The NEW that `encoded` holds, if it needed no other change. */
};

void replacements_begin_file(struct replacements *replacements, const struct pairs *pairs,
                             const struct plan *plan);

/* Looks in what is new of the text for its first line end, which tells the kind that it uses. */
void learn_line_end(struct replacements *replacements, const struct window *text);

/* Whether a match already is what would replace it, and so keeps the bytes that it has. */
bool is_replaced_by_itself(struct replacements *replacements, const struct window *text,
                           const kmpx_match *match);

/* The bytes to write for a match. It fails the input if its encoding cannot hold them. */
bool spell_replacement(struct replacements *replacements, const struct input *input,
                       const kmpx_match *match, struct replacement *replacement);

void replacements_free(struct replacements *replacements);

#endif
