/*
 * From a str to UTF-8, a piece at a time. Python's own ways either copy the whole string or leave
 * the copy cached on it. A lone surrogate takes three bytes, as the text library expects.
 */
#ifndef PYTHON_ENCODE_H
#define PYTHON_ENCODE_H

#include "units.h"

/* So many characters are encoded together, by loops that become vector instructions. */
enum { BLOCK_LENGTH = 16 };

/* The bytes that encode_units() may write, which are more than its result. */
#define ENCODING_ROOM(length) (4 * (length) + BLOCK_LENGTH)

/* Encodes `length` characters from `start` on, and returns their size. It needs no GIL. */
size_t encode_units(const struct units *units, size_t start, size_t length, uint8_t *out);

#endif
