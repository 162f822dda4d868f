/* Checks on long stretches of text, in loops that compilers vectorise. */
#ifndef TEXT_BASE_UTF8_H
#define TEXT_BASE_UTF8_H

#include "text/base/character.h"

/* The length of the text's start that is ASCII. */
size_t ascii_prefix(const uint8_t *text, size_t size);

static inline bool is_ascii(const uint8_t *text, size_t size)
{
    return ascii_prefix(text, size) == size;
}

/* The length of the text's start that is whole characters of valid UTF-8. */
size_t utf8_prefix(const uint8_t *text, size_t size);

/* The length of a sequence at the text's end that more bytes could complete, or 0. */
size_t unfinished_tail(const uint8_t *text, size_t size);

/* The bytes that follow this one in its sequence. */
static inline unsigned continuations_after(uint8_t lead)
{
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    return 1U + (lead >= 0xe0) + (lead >= 0xf0);
}

/*
 * Counts the characters that begin in a stretch of text. Every byte begins one, unless it is a
 * continuation that is due. `*lacking` carries how many are, from one stretch to the next.
 */
size_t count_characters(const uint8_t *text, size_t size, unsigned *lacking);

/* Writes a code point, and returns its size. */
size_t encode_utf8(uint32_t code_point, uint8_t *bytes);

#endif
