/*
 * Decodes one character at a time, which is what tells where each lies in the file. iconv is slow
 * at that, so what it says of each sequence of one or two bytes is remembered.
 */
#ifndef CLI_ENCODINGS_CHARSET_H
#define CLI_ENCODINGS_CHARSET_H

#include "encodings/encoding.h"
#include "text/base/offset_map.h"

/* One sequence can stand for several code points. */
enum { MAX_DECODED_SIZE = MAX_MAPPED_SIZE };

/* What an invalid sequence becomes: a byte that is never UTF-8, so no text matches it. */
enum { UNDECODABLE = 0xff };

struct decoded {
    size_t used; /* 0 if the bytes are only the start of a sequence. */
    size_t size; /* 0 for a shift sequence. */
};

/* As the size of a known sequence: it is only the start of one. */
enum { UNFINISHED = UINT8_MAX };

struct known_sequence {
    uint8_t text[6];
    uint8_t used, size;
};

/* How an encoding's larger versions group bytes, some of which may be ASCII's. */
enum family { FAMILY_NONE, FAMILY_GBK, FAMILY_SHIFT_JIS, FAMILY_EUC_JP, FAMILY_EUC_TW };

/* All zeros is closed. */
struct charset {
    struct encoding encoding;
    iconv_t converter;
    enum family family;
    bool keeps_ascii;    /* A byte below 0x80 that begins a character is that character. */
    bool is_single_byte; /* No character has more. */
    bool has_shifted;    /* A shift sequence has come, so the same bytes can now mean other text. */
    struct known_sequence singles[256], *pairs;
};

/* Begins a text, keeping what is known if the encoding is the same. Returns false if it cannot. */
bool charset_begin(struct charset *charset, const struct encoding *encoding);

/* Reads from at least one byte, and writes up to MAX_DECODED_SIZE. */
struct decoded decode_character(struct charset *charset, const uint8_t *bytes, size_t size,
                                uint8_t *text);

/* What decode_character() would give for the first of at least two bytes, if the charset keeps
 * ASCII and has met that valid character before; else null. Runs of ASCII are quicker copied. */
static inline const struct known_sequence *known_character(const struct charset *charset,
                                                           const uint8_t *bytes)
{
    const struct known_sequence *known = &charset->singles[bytes[0]];

    if (known->size == UNFINISHED)
        known = &charset->pairs[bytes[0] << 8 | bytes[1]];
    else if (bytes[0] <= INT8_MAX ? bytes[1] <= INT8_MAX : !charset->is_single_byte)
        return NULL;
    return known->used > 0 && known->text[0] != UNDECODABLE ? known : NULL;
}

void charset_close(struct charset *charset);

#endif
