/*
 * The operations that gather lanes from memory and that squeeze lanes out. These forms take one
 * lane at a time. An instruction set that has quick ones of its own defines PACK_LANES.
 */
#ifndef PACK_LANES
#define PACK_LANES 1

/* So many 32-bit numbers, on which C's operators work lane by lane. */
typedef uint32_t pack;

VEC_INLINE pack pack_load(const uint32_t *numbers)
{
    return *numbers;
}

/* In these two, only the first `count` lanes are read and the others are 0. There is one at least.
 * Up to three bytes past each one asked for may be read. */
VEC_INLINE pack pack_gather(const uint32_t *numbers, pack indexes, size_t count)
{
    (void)count;
    return numbers[indexes];
}

VEC_INLINE pack pack_gather_bytes(const uint8_t *bytes, pack indexes, size_t count)
{
    (void)count;
    return bytes[indexes];
}

/* The lanes of `values` in which `tests` is 0, and 0 in the others. */
VEC_INLINE pack pack_keep_if_zero(pack values, pack tests)
{
    return (pack)choose(tests, 0, values);
}

/* Writes the lanes in which `tests` is not 0, and returns how many. A whole pack may be written. */
VEC_INLINE size_t pack_append(uint32_t *end, pack values, pack tests)
{
    *end = values;
    return tests != 0;
}

/*
 * Writes `base` plus the index of each set bit, and may write VEC_SIZE entries in all. They are
 * volatile, or compilers spend more on joining the stores than the stores cost.
 */
VEC_INLINE void list_lanes(uint64_t mask, size_t base, volatile uint16_t *places)
{
    enum { UNTESTED = 4 };
    do {
        UNROLLED
        for (size_t i = 0; i < UNTESTED; i++, mask &= mask - 1)
            *places++ = (uint16_t)(base + lowest_bit(mask | UINT64_C(1) << 63));
    } while (mask != 0);
}
#endif
