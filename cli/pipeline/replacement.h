/* The text that replaces a match, as the file that it goes into would spell it. */
#ifndef CLI_PIPELINE_REPLACEMENT_H
#define CLI_PIPELINE_REPLACEMENT_H

#include "input/input.h"
#include "support/string_list.h"

/* Set `texts` and `is_raw`, and zero the rest. */
struct replacements {
    const struct strings *texts; /* By pattern. */
    bool is_raw;

    /* Of the current file: */
    enum { LINE_END_UNKNOWN, LINE_END_LF, LINE_END_CRLF } line_end;
    uint64_t examined;
    bool ends_with_return; /* What has been examined does. */
    iconv_t encoder;
    struct buffer with_crlf, encoded;
};

void replacements_begin_file(struct replacements *replacements);

/* Looks in what is new of the text for its first line end, which tells the kind that it uses. */
void learn_line_end(struct replacements *replacements, const struct window *text);

/* The bytes to write for a match, valid until the next call. Returns false if the input's encoding
 * cannot hold them. Running out of memory sets `out_of_memory`. */
bool spell_replacement(struct replacements *replacements, const struct input *input,
                       const kmpx_match *match, kmpx_bytes *bytes, bool *out_of_memory);

void replacements_free(struct replacements *replacements);

#endif
