/* Tells a text's encoding from its bytes. */
#ifndef CLI_FILES_ENCODINGS_DETECT_H
#define CLI_FILES_ENCODINGS_DETECT_H

#include "files/encodings/encoding.h"

/* The bytes looked at: at an input's start, and from its first byte that is not ASCII. */
enum { HEAD_SIZE = 8 * 1024, SAMPLE_SIZE = 32 * 1024 };

/* Whether more bytes could make these a byte-order mark, or a longer one. */
bool may_become_mark(const uint8_t *bytes, size_t size);

/* Returns the size of the byte-order mark, or 0. With `unit_size` not 0, only such marks count. */
size_t detect_mark(const uint8_t *bytes, size_t size, size_t unit_size, struct encoding *encoding);

enum { MAX_ESCAPE_SIZE = 4 };

/* The length of a text's start that says nothing of its encoding. It ends at a byte beyond ASCII,
 * or at an escape of ISO 2022, even one that the text's end cuts short. */
size_t neutral_prefix(const uint8_t *text, size_t size);

/* Whether a sample has such an escape, and only ASCII's bytes. */
bool detect_escapes(const uint8_t *sample, size_t size, struct encoding *encoding);

/* What a sample holds beside ASCII. A character that its end cuts counts only if `is_whole`. */
struct census {
    size_t characters, invalid_bytes;
    size_t junk_bytes; /* Of the invalid, 0xfe and 0xff: more often damage than text. */
};

struct census take_census(const uint8_t *sample, size_t size, bool is_whole);

/* Whether the invalid bytes, less the junk, outnumber the characters of UTF-8. */
static inline bool suggests_legacy(struct census census)
{
    return census.invalid_bytes - census.junk_bytes > census.characters;
}

/* Of a long line, only about this much on each side of an invalid byte is judged. */
enum { LINE_REACH = 512 };

/*
 * In text taken for UTF-8, moves `*at` on to the first invalid byte whose line looks like other
 * text, and returns true; or else as far as can be judged. LINE_REACH bytes lie before it, if any
 * do.
 */
bool find_foreign_line(const uint8_t *text, size_t size, bool is_whole, size_t *at);

/* The bytes at the text's start that may be the end of a character before it. */
size_t cut_character_size(const uint8_t *text, size_t size);

/* On fewer invalid bytes than this, uchardet takes some Western text for Chinese, and the reverse.
 */
enum { MIN_EVIDENCE_FOR_TWO_BYTES = 32 };

/* Files in many encodings are mostly written on Windows, in its larger version of them. */
struct encoding widest_version(const char *name);

/* Guesses the encoding of a sample that is not UTF-8. There is always an answer. */
struct encoding guess_encoding(const uint8_t *sample, size_t size, size_t invalid_bytes);

/* Whether text in this encoding is unlikely to be valid UTF-8 by chance. */
bool is_western(const struct encoding *encoding);

#endif
