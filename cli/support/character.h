/* Characters of text that ought to be UTF-8 but may hold any bytes. */
#ifndef CLI_SUPPORT_CHARACTER_H
#define CLI_SUPPORT_CHARACTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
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

#define UTF8_MARK "\xef\xbb\xbf"
enum { UTF8_MARK_SIZE = sizeof UTF8_MARK - 1 };

static inline bool starts_with_utf8_mark(const uint8_t *text, size_t size)
{
    return size >= UTF8_MARK_SIZE && memcmp(text, UTF8_MARK, UTF8_MARK_SIZE) == 0;
}

/* The text must not be empty. */
struct character first_character(const uint8_t *text, size_t size);
struct character last_character(const uint8_t *text, size_t size);

/* C0, DEL and C1. */
bool is_control(int32_t code_point);

/* The characters that make a terminal reorder or break the line they are in. */
bool disturbs_layout(int32_t code_point);

/* The terminal columns that a printable character takes: 0, 1 or 2. */
size_t code_point_width(int32_t code_point);

#endif
