/* The command's numbers: this reads them and gives them units, and digits.h writes them. */
#ifndef CLI_SUPPORT_NUMBER_H
#define CLI_SUPPORT_NUMBER_H

#include "display/digits.h"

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

#endif
