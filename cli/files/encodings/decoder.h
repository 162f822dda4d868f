/* A source that turns what a reader holds into UTF-8, and maps each offset back. */
#ifndef CLI_FILES_ENCODINGS_DECODER_H
#define CLI_FILES_ENCODINGS_DECODER_H

#include "files/encodings/charset.h"
#include "files/encodings/respellings.h"
#include "files/reader.h"
#include "text/base/offset_map.h"

/* All zeros is ready to begin. One decoder serves any number of inputs in turn. */
struct decoder {
    struct source source;
    struct reader *encoded;
    struct charset charset;
    struct offset_map map;     /* Its original end is how far the input is consumed. */
    uint64_t keep_from;        /* Encoded bytes from here on stay in the reader. */
    bool passes_utf8;          /* Valid UTF-8 is taken as such, amid a single-byte encoding. */
    bool is_starved;           /* What is left is only the start of a character. */
    uint64_t first_fault;      /* The offset of the first invalid sequence, or UINT64_MAX. */
    bool hidden[INT8_MAX + 1]; /* The ASCII bytes that have come inside other characters. */

    /* The owner may set these. */
    uint64_t verbatim_until; /* The bytes before this were taken for UTF-8, and stay as they are. */
    uint64_t stop;           /* It pauses at the first character that begins here or later. */
    const struct respellings *respellings; /* Null if there are none. */
    const kmpx_matcher *sieve; /* If not null, lines where it finds nothing are left out. */
    bool keeps_line_feeds;     /* Such lines are left empty instead. */

    uint64_t sifted;     /* The bytes before this have passed the sieve. */
    bool is_inside_line; /* `sifted` lies inside a line, whose rest must be decoded too. */
};

/* Starts at `offset`, in the input and in the text alike. The charset has begun. */
void decoder_begin(struct decoder *decoder, struct reader *encoded, uint64_t offset);

void decoder_free(struct decoder *decoder);

#endif
