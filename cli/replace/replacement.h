/* The text that replaces a match, as the file that it goes into would spell it. */
#ifndef CLI_REPLACE_REPLACEMENT_H
#define CLI_REPLACE_REPLACEMENT_H

#include "files/encodings/encoder.h"
#include "files/input.h"
#include "replace/pairs.h"

/* Set the first three members, and zero the rest. */
struct replacements {
    const struct pairs *pairs;
    bool is_raw, ignores_case;

    /* Of the current file: */
    enum { LINE_END_UNKNOWN, LINE_END_LF, LINE_END_CRLF } line_end;
    uint64_t examined;     /* The text before this has no line feed. */
    bool ends_with_return; /* The byte before `examined` is a carriage return. */

    struct encoder encoder;
    struct buffer with_crlf, encoded;
    kmpx_bytes encoded_text; /* The NEW that `encoded` holds, if it needed no other change. */
};

void replacements_begin_file(struct replacements *replacements);

/* Looks in what is new of the text for its first line end, which tells the kind that it uses. */
void learn_line_end(struct replacements *replacements, const struct window *text);

/* Whether a match already is what would replace it, and so keeps the bytes that it has. */
bool is_replaced_by_itself(const struct replacements *replacements, const struct window *text,
                           const kmpx_match *match);

/* The bytes to write for a match, valid until the next call. Returns false if the input's encoding
 * cannot hold them. Running out of memory sets `out_of_memory`. */
bool spell_replacement(struct replacements *replacements, const struct input *input,
                       const kmpx_match *match, kmpx_bytes *bytes, bool *out_of_memory);

void replacements_free(struct replacements *replacements);

#endif
