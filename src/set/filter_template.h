/* Marks the starts in a block at which a pattern of the set may begin. */
#include "set/set.h"

/* The text is searched in blocks of up to this many bytes, whose scratch lies on the stack. */
#define BLOCK_SIZE 2048
#define BLOCK_VECTORS (BLOCK_SIZE / VEC_SIZE)

VEC_INLINE void mark_by_buckets_in(const struct buckets *buckets, size_t places,
                                   const uint8_t *text, size_t vectors, uint64_t *restrict masks)
{
    COUNT_WORK(vectors * places);
    for (size_t v = 0; v < vectors; v++, text += VEC_SIZE) {
        prefetch(text, PREFETCH_DISTANCE);
        vec allowed = vec_map(text, &buckets->maps[0]);
        for (size_t place = 1; place < places; place++)
            allowed = vec_and(allowed, vec_map(text + place, &buckets->maps[place]));
        masks[v] = ~equal_mask(allowed, vec_splat(0));
    }
}

VEC_FUNCTION void mark_by_buckets(const struct buckets *buckets, const uint8_t *text,
                                  size_t vectors, uint64_t *restrict masks)
{
    /* Where a lookup is a few instructions, a loop over the places would cost as much again. */
    switch (VEC_MAP_CYCLES < 8 ? buckets->places : 0) {
    case 2:
        mark_by_buckets_in(buckets, 2, text, vectors, masks);
        break;
    case 3:
        mark_by_buckets_in(buckets, 3, text, vectors, masks);
        break;
    case 4:
        mark_by_buckets_in(buckets, 4, text, vectors, masks);
        break;
    case 5:
        mark_by_buckets_in(buckets, 5, text, vectors, masks);
        break;
    default:
        mark_by_buckets_in(buckets, buckets->places, text, vectors, masks);
    }
}

VEC_INLINE void sample_grams_as(const struct grams *grams, const uint8_t *text, size_t vectors,
                                uint8_t *restrict bits, size_t stride, bool wide,
                                uint64_t case_bits)
{
    const struct hashed_table table = grams->starts;
    const struct multipliers multipliers = grams->multipliers[grams->plan.gram_size];
    COUNT_WORK(vectors * VEC_SIZE / stride);
    for (size_t group = 0; group < vectors * 8; group += stride) {
        prefetch(text, 8 * group + PREFETCH_DISTANCE);
        UNROLLED
        for (size_t i = group; i < group + stride; i++) {
            unsigned starts = 0;
            UNROLLED
            for (size_t first = 0; first < 8; first += stride) {
                const uint8_t *const gram = text + 8 * i + first + stride - 1;
                starts +=
                    starts_of_gram(table, hash_bytes(gram, multipliers, case_bits, wide), stride)
                    << first;
            }
            bits[i] = (uint8_t)starts;
        }
    }
}

VEC_INLINE void sample_grams_by(const struct grams *grams, const uint8_t *text, size_t vectors,
                                uint8_t *restrict bits, size_t stride)
{
    if (grams->plan.gram_size > 8)
        sample_grams_as(grams, text, vectors, bits, stride, true, grams->case_bits);
    else if (grams->case_bits != 0)
        sample_grams_as(grams, text, vectors, bits, stride, false, grams->case_bits);
    else
        sample_grams_as(grams, text, vectors, bits, stride, false, 0);
}

/* Writes a bit for each start, the earliest in the low bit of the first byte. */
VEC_FUNCTION void sample_grams(const struct grams *grams, const uint8_t *text, size_t vectors,
                               uint8_t *restrict bits)
{
    if (grams->plan.stride == 1)
        sample_grams_by(grams, text, vectors, bits, 1);
    else if (grams->plan.stride == 2)
        sample_grams_by(grams, text, vectors, bits, 2);
    else if (grams->plan.stride == 4)
        sample_grams_by(grams, text, vectors, bits, 4);
    else
        sample_grams_by(grams, text, vectors, bits, MAX_GRAM_STRIDE);
}

/* Lists the set bits of the masks. `starts` has room for a group more than there can be. */
VEC_INLINE size_t list_starts(const uint64_t *masks, size_t vectors, uint16_t *starts)
{
    uint64_t summary = 0;
    size_t scanned = 0;
    for (; scanned + 8 <= vectors; scanned += 8)
        summary |= nonzero_masks(masks + scanned) << scanned;
    for (; scanned < vectors; scanned++)
        summary |= (uint64_t)(masks[scanned] != 0) << scanned;
    size_t count = 0;
    for (; summary != 0; summary &= summary - 1) {
        const size_t v = lowest_bit(summary);
        uint64_t mask = masks[v];
        uint16_t *next = starts + count;
        count += count_bits(mask);
        do {
            UNROLLED
            for (size_t i = 0; i < LISTING_GROUP; i++, mask &= mask - 1)
                *next++ = (uint16_t)(v * VEC_SIZE + lowest_bit(mask | UINT64_C(1) << 63));
        } while (mask != 0);
    }
    return count;
}

VEC_INLINE bool prefix_confirms(const struct grams *grams, const uint8_t *start)
{
    const uint64_t hash = prefix_hash(grams, start);
    const uint8_t bits = prefix_bits(grams, hash);
    return (grams->prefixes.bytes[hash >> grams->prefixes.shift] & bits) == bits;
}

/* Whether the first `depth` steps from a start stay on its path or find a match. */
VEC_INLINE bool rows_confirm(const struct automaton *automaton, const uint8_t *start, size_t depth)
{
    uint32_t step = ROOT, all = 0;
    for (size_t i = 0; i < depth; i++) {
        step = take_row_step(automaton, step & STATE_MASK, automaton->classes[start[i]]);
        all |= step;
    }
    return ((all & REPORTS) | step) >= automaton->level_starts[depth];
}

/* Sets in `masks` those of the hits that a closer look confirms. Returns how many there were. */
VEC_INLINE size_t confirm_hits(const struct set *set, const uint8_t *text, const uint64_t *hits,
                               size_t vectors, uint64_t *restrict masks, bool by_rows)
{
    uint16_t starts[BLOCK_SIZE + LISTING_GROUP];
    const size_t count = list_starts(hits, vectors, starts);
    size_t confirmed = 0;
    COUNT_WORK(count);
    for (size_t i = 0; i < count; i++) {
        const size_t start = starts[i];
        starts[confirmed] = (uint16_t)start;
        confirmed += by_rows ? rows_confirm(&set->automaton, text + start, set->row_depth)
                             : prefix_confirms(&set->filter.grams, text + start);
    }
    for (size_t i = 0; i < confirmed; i++)
        masks[starts[i] / 64] |= UINT64_C(1) << starts[i] % 64;
    return count;
}

/* Returns how many starts needed confirming. */
VEC_FUNCTION size_t mark_vectors(const struct set *set, const uint8_t *text, size_t vectors,
                                 uint64_t *restrict masks)
{
    uint64_t hits[BLOCK_VECTORS];
    size_t confirmations = 0;
    memset(masks, 0, vectors * sizeof *masks);
    if (set->filter.buckets.places > 0) {
        mark_by_buckets(&set->filter.buckets, text, vectors, hits);
        confirmations += confirm_hits(set, text, hits, vectors, masks, true);
    }
    if (set->filter.grams.plan.stride > 0) {
        sample_grams(&set->filter.grams, text, vectors, (uint8_t *)hits);
        for (size_t v = 0; v < vectors; v++)
            hits[v] = load_u64((const uint8_t *)&hits[v]);
        confirmations += confirm_hits(set, text, hits, vectors, masks, false);
    }
    return confirmations;
}

/*
 * Writes masks for `size` starts from the cursor. Starts too near the chunk's end to be ruled out
 * are all marked, which also makes the automaton's last state exact. Returns how many starts
 * needed confirming.
 */
VEC_INLINE size_t mark_candidates(const struct set *set, const struct cursor *cursor, size_t size,
                                  uint64_t *masks)
{
    const uint8_t *const text = cursor->text + cursor->at;
    const size_t testable = max_size(cursor->size - cursor->at, FILTER_REACH) - FILTER_REACH;
    const size_t wanted = (size + VEC_SIZE - 1) / VEC_SIZE;
    const size_t whole = min_size(wanted, testable / VEC_SIZE);
    size_t confirmations = mark_vectors(set, text, whole, masks);
    for (size_t v = whole; v < wanted; v++)
        masks[v] = UINT64_MAX;

    const size_t rest = testable % VEC_SIZE;
    if (whole < wanted && rest > 0 && cursor->at + testable >= VEC_SIZE) {
        confirmations += mark_vectors(set, text + testable - VEC_SIZE, 1, &masks[whole]);
        masks[whole] = masks[whole] >> (VEC_SIZE - rest) | ~low_bits(rest);
    }
    return confirmations;
}
