#ifndef KMPX_SINGLE_TWO_WAY_H
#define KMPX_SINGLE_TWO_WAY_H

#include "base.h"

/* What Two-Way knows of a pattern, which it borrows. Its size does not depend on the pattern's. */
struct two_way {
    const uint8_t *pattern;
    size_t size;
    size_t cut;
    size_t shift; /* after all that lies right of the cut has matched */
    bool is_periodic;
    bool occurs[256]; /* by byte: whether the pattern has it */
};

/* The pattern is not empty. */
void kmpx_two_way_init(struct two_way *plan, const uint8_t *pattern, size_t size);

/* The first or the last occurrence, or null. It takes linear time. */
const uint8_t *kmpx_two_way(const struct two_way *plan, const uint8_t *text, size_t text_size,
                            bool wants_last);

#endif
