/*
 * Decodes one character at a time, which is what tells where each lies in the file. iconv is slow
 * at that, so what it says of each sequence of one or two bytes is remembered.
 */
#ifndef CLI_FILES_ENCODINGS_CHARSET_H
#define CLI_FILES_ENCODINGS_CHARSET_H

#include "files/encodings/encoding.h"

/* One sequence can stand for several code points. */
enum { MAX_DECODED_SIZE = 16 };

/* What an invalid sequence becomes: a byte that is never UTF-8, so no text matches it. */
enum { UNDECODABLE = 0xff };

struct decoded {
    size_t used; /* 0 if the bytes are only the start of a sequence. */
    size_t size; /* 0 for a shift sequence. */
};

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

void charset_close(struct charset *charset);

#endif
