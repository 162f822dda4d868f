/* Numbers to and from digits. A search can print millions, so none of this uses printf. */
#ifndef CLI_SUPPORT_NUMBER_H
#define CLI_SUPPORT_NUMBER_H

#include "text/base/buffer.h"

/* Accepts only decimal digits, at least one, that make a number no greater than `max`. */
bool parse_decimal(const char *text, uint64_t max, uint64_t *value);

/* Accepts a decimal number with K, M, G or T after it, if any, for a power of 1024. `*text` moves
 * past it. */
bool parse_size(const char **text, uint64_t *value);

/* An amount of bytes in the unit that suits it. */
struct quantity {
    double value;
    const char *unit;
};

struct quantity as_bytes(double bytes);

size_t decimal_width(uint64_t value);
void put_decimal(struct buffer *out, uint64_t value);

/* Lower-case hex. A number is filled with zeros to `min_width`; a byte is two digits. */
size_t hex_width(uint64_t value);
void put_hex_number(struct buffer *out, uint64_t value, size_t min_width);
void put_hex_bytes(struct buffer *out, const uint8_t *bytes, size_t size);

#endif
