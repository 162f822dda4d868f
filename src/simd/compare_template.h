/* Comparing strings by whole vectors. */

/* Loads as much of a vector as there is: `available` bytes, at least one, may be read. */
VEC_INLINE vec vec_load_upto(const uint8_t *bytes, size_t available)
{
    return LIKELY(available >= VEC_SIZE) ? vec_load(bytes) : vec_load_partial(bytes, available);
}

/* A mask of the first `count` lanes, from 1 to VEC_SIZE. */
VEC_INLINE uint64_t first_lanes(size_t count)
{
    return UINT64_MAX >> (VEC_SIZE - count);
}

VEC_INLINE vec vec_fold_if(vec bytes, bool fold)
{
    return fold ? vec_fold(bytes) : bytes;
}

VEC_INLINE uint64_t equal_mask(vec a, vec b)
{
    return lanes_mask(lanes_equal(a, b));
}

#ifndef VEC_HAS_ASCII_LOOK_UP
/* As vec_look_up(), but a byte beyond ASCII may give 0. A kernel may have a quicker way to that. */
VEC_INLINE vec vec_look_up_ascii(vec bytes, lookup_table table)
{
    return vec_look_up(bytes, table);
}
#endif

#ifndef VEC_HAS_LANE_COUNTER
/* A running count of lanes. A kernel whose masks are slow to take keeps it in a register instead.
 */
typedef struct {
    size_t total;
} lane_counter;

VEC_INLINE lane_counter count_lanes(lane_counter counter, const lanes *sets, size_t count)
{
    UNROLLED
    for (size_t k = 0; k < count; k++)
        counter.total += count_bits(lanes_mask(sets[k]));
    return counter;
}

VEC_INLINE size_t counted_lanes(lane_counter counter)
{
    return counter.total;
}
#endif

/* The length of the longest common prefix of two strings of `size` bytes. They may overlap. */
VEC_INLINE size_t common_prefix(const uint8_t *a, const uint8_t *b, size_t size, bool fold)
{
    size_t length = 0;
    for (; size - length >= VEC_SIZE; length += VEC_SIZE) {
        COUNT_WORK(1);
        const uint64_t unequal = ~equal_mask(vec_fold_if(vec_load(a + length), fold),
                                             vec_fold_if(vec_load(b + length), fold));
        if (unequal != 0)
            return length + lowest_bit(unequal);
    }
    const size_t rest = size - length;
    if (rest == 0)
        return size;
    COUNT_WORK(1);
    const uint64_t equal = equal_mask(vec_fold_if(vec_load_partial(a + length, rest), fold),
                                      vec_fold_if(vec_load_partial(b + length, rest), fold));
    return length + lowest_bit(~(equal & low_bits(rest)));
}
