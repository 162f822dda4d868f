/* Least and greatest, and the count of work that the tests use to show linear time. */
#ifndef TEXT_BASE_BOUNDS_H
#define TEXT_BASE_BOUNDS_H

#include "text/base/link_names.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef KMPX_COUNT_WORK
extern uint64_t kmpx_work;
#define COUNT_WORK(steps) (kmpx_work += (steps))
#else
#define COUNT_WORK(steps) ((void)0)
#endif

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline uint64_t min_offset(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t max_offset(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* a - b, or 0 if that would be negative. */
static inline size_t excess(size_t a, size_t b)
{
    return a > b ? a - b : 0;
}

#endif
