/* Passes over text that has none of a skip's bytes. */
#include "set/set.h"

/* A sweep is tested with one branch. */
enum { SWEEP_VECTORS = 4, SWEEP_SIZE = SWEEP_VECTORS * VEC_SIZE };

enum { SKIP_OVERREAD = VEC_SIZE + SWEEP_SIZE + 1 };

struct skip_tables {
    vec highest, width;
    lookup_table low[2], high[2];
};

VEC_INLINE vec mapped_at(const struct skip_tables *tables, const uint8_t *text, size_t offset,
                         bool is_ascii)
{
    const vec bytes = vec_load(text + offset);
    return vec_and(is_ascii ? vec_look_up_ascii(bytes, tables->low[offset])
                            : vec_look_up(bytes, tables->low[offset]),
                   vec_look_up(vec_high_bits(bytes), tables->high[offset]));
}

/* Not 0 if any of `count` vectors has a hit. For one vector, it is the mask of its hits. */
VEC_INLINE uint64_t skip_hits_in(const struct skip_tables *tables, enum skip_test test,
                                 const uint8_t *text, size_t count)
{
    lanes listed[SWEEP_VECTORS];
    vec least = vec_splat(UINT8_MAX), mapped = vec_splat(0);
    UNROLLED
    for (size_t v = 0; v < count; v++, text += VEC_SIZE) {
        if (test == SKIP_TO_RANGE) {
            const vec below = vec_subtract(tables->highest, vec_load(text));
            least = v == 0 ? below : vec_min(least, below);
        } else if (test == SKIP_TO_LISTED) {
            const vec bytes = vec_load(text);
            listed[v] = lanes_equal(bytes, vec_look_up_ascii(bytes, tables->low[0]));
        } else if (test == SKIP_TO_MAPPED) {
            mapped = vec_or(mapped, mapped_at(tables, text, 0, false));
        } else {
            mapped = vec_or(mapped, vec_and(mapped_at(tables, text, 0, true),
                                            mapped_at(tables, text, 1, true)));
        }
    }
    if (test == SKIP_TO_RANGE)
        return equal_mask(least, vec_min(least, tables->width));
    if (test == SKIP_TO_LISTED)
        return count == 1 ? lanes_mask(listed[0]) : lanes_any(listed, count);
    return ~equal_mask(mapped, vec_splat(0));
}

VEC_INLINE size_t next_skip_hit_as(const struct skip *skip, enum skip_test test,
                                   const uint8_t *text, size_t at, size_t end)
{
    const struct byte_map *const maps = skip->maps;
    const struct skip_tables tables = {
        vec_splat(skip->highest),
        vec_splat((uint8_t)(skip->highest - skip->lowest)),
        {load_table(maps[0].by_low_bits), load_table(maps[1].by_low_bits)},
        {load_table(maps[0].by_high_bits), load_table(maps[1].by_high_bits)}};
    const uint64_t first = skip_hits_in(&tables, test, text + at, 1);
    if (first != 0)
        return at + lowest_bit(first);
    /* A load that straddles cache lines costs two. */
    at += VEC_SIZE - (uintptr_t)(text + at) % VEC_SIZE;
    for (; LIKELY(skip_hits_in(&tables, test, text + at, SWEEP_VECTORS) == 0); at += SWEEP_SIZE) {
        COUNT_WORK(SWEEP_VECTORS);
        if (at + SWEEP_SIZE >= end)
            return at + SWEEP_SIZE;
    }
    size_t lane = 0;
    UNROLLED
    for (size_t v = SWEEP_VECTORS; v-- > 0;) {
        const uint64_t hits = skip_hits_in(&tables, test, text + at + v * VEC_SIZE, 1);
        lane = (size_t)choose(hits, v * VEC_SIZE + lowest_bit(hits | UINT64_C(1) << 63), lane);
    }
    return at + lane;
}

/* The first of the skip's bytes from `at`, or else an offset from `end` on before which there is
 * none. `at` is before `end`, from which SKIP_OVERREAD bytes may be read. */
VEC_FUNCTION size_t next_skip_hit(const struct skip *skip, const uint8_t *text, size_t at,
                                  size_t end)
{
    switch (skip->test) {
    case SKIP_TO_RANGE:
        return next_skip_hit_as(skip, SKIP_TO_RANGE, text, at, end);
    case SKIP_TO_LISTED:
        return next_skip_hit_as(skip, SKIP_TO_LISTED, text, at, end);
    case SKIP_TO_MAPPED:
        return next_skip_hit_as(skip, SKIP_TO_MAPPED, text, at, end);
    default:
        return next_skip_hit_as(skip, SKIP_TO_PAIR, text, at, end);
    }
}
