#ifndef KMPX_SINGLE_TWO_WAY_H
#define KMPX_SINGLE_TWO_WAY_H

#include "base.h"

/* The first or the last occurrence of a pattern that is not empty, or null. It takes linear time
 * and constant space. */
const uint8_t *kmpx_two_way(const uint8_t *text, size_t text_size, const uint8_t *pattern,
                            size_t size, bool wants_last);

#endif
