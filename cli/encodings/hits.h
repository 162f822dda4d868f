/* Where a sieve hits in some lines, taken line by line in one pass. */
#ifndef CLI_ENCODINGS_HITS_H
#define CLI_ENCODINGS_HITS_H

#include "encodings/decoder.h"

struct hits {
    bool is_sifted;      /* If not, any line may have a match in any reading. */
    bool starts_in_line; /* The caller sets this if the first line lacks its start. */

    const struct sieve *sieve;
    kmpx_stream *stream; /* Null once it has no more. */
    const uint8_t *bytes;
    size_t size;
    bool has_patterns_beyond_ascii, wants_words, wants_every_hit;
    size_t next, count;
    kmpx_match batch[64];
};

struct line_hits {
    reading_set readings; /* Those in which the line may have a match that is not ASCII. */
    /* A match of ASCII may begin inside a character, or be a word only in some readings. */
    bool has_exposed_ascii;
};

/* `*stream` is the caller's to keep for this kind, and to free. Returns false if memory ran out. */
bool hits_begin(struct hits *hits, const struct text_needs *needs, enum sieve_kind kind,
                kmpx_stream **stream, kmpx_bytes lines);

/* Where the first hit from `from` on starts whose line must be judged, or else the lines' size. */
size_t next_hit(struct hits *hits, size_t from);

/* What the hits say of one line. Lines must be taken in order. */
struct line_hits take_hits(struct hits *hits, size_t start, size_t end);

#endif
