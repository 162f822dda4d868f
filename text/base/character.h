/* Characters of text that ought to be UTF-8 but may hold any bytes. */
#ifndef TEXT_BASE_CHARACTER_H
#define TEXT_BASE_CHARACTER_H

#include "text/base/bounds.h"

#include <string.h>

enum { INVALID_CODE_POINT = -1, MAX_CHARACTER_SIZE = 4 };

/* A byte that is not part of a valid sequence is a character of its own, with no code point. */
struct character {
    int32_t code_point;
    size_t size;
};

static inline bool is_continuation_byte(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

static inline bool is_printable_ascii(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

/* Unlike tolower(), this does not depend on the locale. */
static inline uint8_t lower_ascii(uint8_t byte)
{
    return byte >= 'A' && byte <= 'Z' ? (uint8_t)(byte + ('a' - 'A')) : byte;
}

#define UTF8_MARK "\xef\xbb\xbf"
enum { UTF8_MARK_SIZE = sizeof UTF8_MARK - 1 };

static inline bool starts_with_utf8_mark(const uint8_t *text, size_t size)
{
    return size >= UTF8_MARK_SIZE && memcmp(text, UTF8_MARK, UTF8_MARK_SIZE) == 0;
}

/* The text must not be empty. */
struct character first_character(const uint8_t *text, size_t size);
struct character last_character(const uint8_t *text, size_t size);

#endif
