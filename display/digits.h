/* Numbers as digits. A search can print millions, so none of this uses printf. */
#ifndef DISPLAY_DIGITS_H
#define DISPLAY_DIGITS_H

#include "text/base/buffer.h"

size_t decimal_width(uint64_t value);
void put_decimal(struct buffer *out, uint64_t value);

/* Hex is in lower case. A number is filled with zeros to `min_width`, and a byte is two digits. */
size_t hex_width(uint64_t value);
void put_hex_number(struct buffer *out, uint64_t value, size_t min_width);
void put_hex_bytes(struct buffer *out, const uint8_t *bytes, size_t size);

#endif
