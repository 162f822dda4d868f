/*
 * From a str to UTF-8, a piece at a time. Python's own ways either copy the whole string or leave
 * the copy cached on it. A lone surrogate takes three bytes, as the text library expects.
 */
#ifndef PYTHON_ENCODE_H
#define PYTHON_ENCODE_H

#include "units.h"

/* The room that encode_units() needs for each unit. It may write to all of it. */
enum { ROOM_PER_UNIT = 4 };

/* Encodes `length` characters from `start` on, and returns their size. It needs no GIL. */
size_t encode_units(const struct units *units, size_t start, size_t length, uint8_t *out);

#endif
