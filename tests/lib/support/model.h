/* The library's specification, written as naively as possible. */
#ifndef KMPX_TESTS_MODEL_H
#define KMPX_TESTS_MODEL_H

#include <kmpx.h>

struct problem {
    const kmpx_bytes *patterns;
    size_t pattern_count;
    unsigned flags;
    const uint8_t *text;
    size_t size;
};

static inline bool is_overlapping(const struct problem *problem)
{
    return (problem->flags & (KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST)) == 0;
}

static inline size_t unit_of(const struct problem *problem)
{
    return problem->flags & KMPX_UNITS_16 ? 2 : problem->flags & KMPX_UNITS_32 ? 4 : 1;
}

struct answer {
    kmpx_match *matches; /* the caller frees it */
    size_t count, capacity;
};

struct answer model_matches(const struct problem *problem);

/* The longest proper prefix of a pattern that ends at `end` and starts no earlier than `from`. */
size_t model_pending(const struct problem *problem, size_t from, size_t end);

#endif
