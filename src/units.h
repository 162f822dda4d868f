/*
 * A match may start only where a unit does: at an offset in the input that is a multiple of 1, 2 or
 * 4. All searching is still by bytes. Filters drop the other starts from their masks, and automata
 * have no state that stands for a partial match from one.
 */
#ifndef KMPX_UNITS_H
#define KMPX_UNITS_H

#include <kmpx.h>

#include "base.h"

enum { MAX_UNIT_SIZE = 4 };

ALWAYS_INLINE size_t unit_size_of(unsigned flags)
{
    return flags & KMPX_UNITS_32 ? 4 : flags & KMPX_UNITS_16 ? 2 : 1;
}

ALWAYS_INLINE bool is_inside_unit(uint64_t offset, size_t unit_size)
{
    return (offset & (unit_size - 1)) != 0;
}

/* A bit for each of the input's first 64 bytes at which a unit starts. */
ALWAYS_INLINE uint64_t unit_starts_of(size_t unit_size)
{
    return unit_size == 1 ? UINT64_MAX : repeat_byte(unit_size == 2 ? 0x55 : 0x11);
}

/* The same for the 64 bytes that lie `distance` further on. The bits repeat, so this rotates. */
ALWAYS_INLINE uint64_t unit_starts_after(uint64_t unit_starts, uint64_t distance)
{
    return unit_starts >> distance % 64 | unit_starts << (0 - distance) % 64;
}

#endif
