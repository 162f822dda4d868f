/*
 * Fetches the memory that Python's allocator is about to hand out.
 *
 * Python takes small objects of one size from a pool until that is full. In a program that has run
 * for a while, a pool's free blocks are chained in no order, so each allocation waits for a cache
 * miss that the processor cannot foresee. This is only a hint: under any other allocator it costs a
 * few instructions and changes nothing.
 */
#ifndef PYTHON_PREFETCH_H
#define PYTHON_PREFETCH_H

#include "python_api.h"

enum {
    POOL_SIZE = PY_VERSION_HEX >= 0x030a0000 ? 16384 : 4096,
    CACHE_LINE_SIZE = 64,
    /* A pool may have only a few free blocks, so it is fetched by degrees. */
    FETCHED_PER_OBJECT = 8 * CACHE_LINE_SIZE
};

/* The pool of the last object, and how many of its bytes have been fetched. It starts as zeros. */
struct pool_prefetch {
    uintptr_t pool;
    size_t fetched;
};

/* Call it with each new object of one size. */
static inline void prefetch_pool(struct pool_prefetch *state, const void *object)
{
    const uintptr_t pool = (uintptr_t)object / POOL_SIZE * POOL_SIZE;

    if (pool != state->pool)
        *state = (struct pool_prefetch){pool, 0};
    if (state->fetched == POOL_SIZE)
        return;
    for (size_t i = 0; i < FETCHED_PER_OBJECT; i += CACHE_LINE_SIZE) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): nothing is read through this address. */
        __builtin_prefetch((const void *)(pool + state->fetched + i), 1);
    }
    state->fetched += FETCHED_PER_OBJECT;
}

#endif
