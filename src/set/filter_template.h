/* Finds the candidates in a block: the starts at which a pattern of the set may begin. */
#include "set/set.h"

struct block {
    const uint8_t *text;
    size_t size;      /* not 0 */
    size_t available; /* the bytes from `text` to the end of the chunk */
};

VEC_INLINE size_t vectors_in(size_t size)
{
    return (size + VEC_SIZE - 1) / VEC_SIZE;
}

/* The lanes of the last vector that lie within `size`. */
VEC_INLINE uint64_t last_lanes(size_t size)
{
    return UINT64_MAX >> (0 - size) % VEC_SIZE;
}

struct group_tables {
    lookup_table high[2], low[MAX_BUCKET_PROBES];
};

VEC_INLINE struct group_tables load_group(const struct byte_map *maps, size_t probes)
{
    struct group_tables tables = {.high = {load_table(maps->by_high_bits)}};
    if (whole_probes(probes, VEC_MAP_BITS) > 1)
        tables.high[1] = load_table(maps[1].by_high_bits);
    UNROLLED
    for (size_t probe = 0; probe < probes; probe++)
        tables.low[probe] = load_table(maps[probe].by_low_bits);
    return tables;
}

VEC_INLINE vec allowed_in_group(const struct group_tables *tables, const vec *bytes, size_t probes)
{
    vec allowed = vec_look_up(vec_high_bits(bytes[0]), tables->high[0]);
    if (whole_probes(probes, VEC_MAP_BITS) > 1)
        allowed = vec_and(allowed, vec_look_up(vec_high_bits(bytes[1]), tables->high[1]));
    UNROLLED
    for (size_t probe = 0; probe < probes; probe++)
        allowed = vec_and(allowed, vec_look_up(bytes[probe], tables->low[probe]));
    return allowed;
}

/*
 * Tests a vector of starts. Bytes past the end of the chunk may be taken for anything: a pattern
 * that has no byte there allows them all, and one that has cannot match in this chunk.
 */
VEC_INLINE uint64_t bucket_hits(const struct buckets *buckets, const struct group_tables *first,
                                size_t groups, size_t probes, const uint8_t *text, size_t available,
                                bool is_near_end)
{
    /* Where `probes` is no constant, gcc cannot see that only those that are loaded are read. */
    vec bytes[MAX_BUCKET_PROBES] = {0};
    UNROLLED
    for (size_t probe = 0; probe < probes; probe++) {
        const size_t offset = buckets->plan.offsets[probe], from = min_size(offset, available - 1);
        bytes[probe] =
            is_near_end ? vec_load_upto(text + from, available - from) : vec_load(text + offset);
    }
    vec allowed = allowed_in_group(first, bytes, probes);
    for (size_t group = 1; group < groups; group++) {
        const struct group_tables tables = load_group(buckets->maps + group * probes, probes);
        allowed = vec_or(allowed, allowed_in_group(&tables, bytes, probes));
    }
    return ~equal_mask(allowed, vec_splat(0));
}

/*
 * Writes a mask for each vector, and returns a mask that is 0 if they all are. If `masks` is null,
 * it returns the first vector that has a hit, or else the last. Hits may lie past the block's end.
 */
VEC_INLINE struct hits mark_by_buckets_as(const struct buckets *buckets, size_t groups,
                                          size_t probes, struct block block,
                                          uint64_t *restrict masks)
{
    enum { READ_SIZE = VEC_SIZE + MAX_BUCKET_REACH - 1 };
    const size_t whole_end = min_size(block.size, max_size(block.available, READ_SIZE) - READ_SIZE);
    const struct group_tables first = load_group(buckets->maps, probes);
    uint64_t any = 0;
    size_t at = 0;
    for (; at < whole_end; at += VEC_SIZE) {
        COUNT_WORK(1);
        prefetch(block.text, at + PREFETCH_DISTANCE);
        const uint64_t mask =
            bucket_hits(buckets, &first, groups, probes, block.text + at, 0, false);
        any |= mask;
        if (masks != NULL)
            *masks++ = mask;
        else if (mask != 0)
            return (struct hits){at, mask};
    }
    for (; at < block.size; at += VEC_SIZE) {
        COUNT_WORK(1);
        const uint64_t mask = low_bits(block.available - at) &
                              bucket_hits(buckets, &first, groups, probes, block.text + at,
                                          block.available - at, true);
        any |= mask;
        if (masks != NULL)
            *masks++ = mask;
        else if (mask != 0)
            return (struct hits){at, mask};
    }
    if (masks == NULL)
        return (struct hits){at - VEC_SIZE, 0};
    masks[-1] &= last_lanes(block.size);
    return (struct hits){0, any};
}

/* One group, the commonest case, gets a loop of its own. */
VEC_INLINE struct hits mark_at_probes(const struct buckets *buckets, size_t probes,
                                      struct block block, uint64_t *restrict masks)
{
    return buckets->plan.groups == 1
               ? mark_by_buckets_as(buckets, 1, probes, block, masks)
               : mark_by_buckets_as(buckets, buckets->plan.groups, probes, block, masks);
}

/* Where a lookup is a few instructions, a loop over the probes would cost as much again. */
#define HAS_QUICK_LOOKUPS (VEC_MAP_COST < 64)

VEC_INLINE struct hits mark_by_buckets(const struct buckets *buckets, struct block block,
                                       uint64_t *restrict masks)
{
    const size_t probes = buckets->plan.probes;
    if (!HAS_QUICK_LOOKUPS)
        return mark_by_buckets_as(buckets, buckets->plan.groups, probes, block, masks);
    switch (probes) {
    case 1:
        return mark_at_probes(buckets, 1, block, masks);
    case 2:
        return mark_at_probes(buckets, 2, block, masks);
    case 3:
        return mark_at_probes(buckets, 3, block, masks);
    case 4:
        return mark_at_probes(buckets, 4, block, masks);
    case 5:
        return mark_at_probes(buckets, 5, block, masks);
    default:
        return mark_at_probes(buckets, MAX_BUCKET_PROBES, block, masks);
    }
}

VEC_FUNCTION struct hits first_bucket_hits(const struct set *set, const uint8_t *text, size_t size,
                                           size_t available)
{
    return mark_by_buckets(&set->filter.buckets, (struct block){text, size, available}, NULL);
}

VEC_INLINE struct hits set_first_hits(const struct set *set, const uint8_t *text, size_t size,
                                      size_t available)
{
    touch_frame(0);
    return first_bucket_hits(set, text, size, available);
}

VEC_FUNCTION NOT_NULL bool mark_block(const struct buckets *restrict buckets,
                                      const struct block *block, uint64_t *restrict masks)
{
    return mark_by_buckets(buckets, *block, masks).mask != 0;
}

/* Half a vector of starts, so that a short text is not sampled far past its end. */
VEC_INLINE uint64_t gram_hits(const struct grams *grams, const uint8_t *text, size_t stride,
                              bool wide)
{
    COUNT_WORK(VEC_SIZE / 2 / stride);
    uint32_t hits = 0;
    UNROLLED
    for (size_t eight = VEC_SIZE / 2; eight > 0; eight -= 8) {
        uint32_t byte = 0;
        UNROLLED
        for (size_t end = eight; end > eight - 8; end -= stride)
            byte = (byte << stride) +
                   starts_of_gram(grams, gram_slot(grams, text + end - 1, wide), stride);
        hits = (hits << 8) + byte;
    }
    return hits;
}

VEC_INLINE void add_gram_hits_as(const struct grams *shared, const uint8_t *text, size_t size,
                                 uint64_t *restrict masks, size_t stride, bool wide)
{
    const struct grams grams = *shared;
    for (size_t at = 0; at < size; at += VEC_SIZE) {
        prefetch(text, at + PREFETCH_DISTANCE);
        uint64_t hits = gram_hits(&grams, text + at, stride, wide);
        if (at + VEC_SIZE / 2 < size)
            hits |= gram_hits(&grams, text + at + VEC_SIZE / 2, stride, wide) << VEC_SIZE / 2;
        masks[at / VEC_SIZE] |= hits;
    }
}

VEC_INLINE void add_gram_hits_by(const struct grams *grams, const uint8_t *text, size_t size,
                                 uint64_t *restrict masks, size_t stride)
{
    if (grams->plan.gram_size > 8)
        add_gram_hits_as(grams, text, size, masks, stride, true);
    else
        add_gram_hits_as(grams, text, size, masks, stride, false);
}

/* `text` is a block's window. */
VEC_FUNCTION void add_gram_hits(const struct grams *grams, const uint8_t *text, size_t size,
                                uint64_t *restrict masks)
{
    if (grams->plan.stride == 1)
        add_gram_hits_by(grams, text, size, masks, 1);
    else if (grams->plan.stride == 2)
        add_gram_hits_by(grams, text, size, masks, 2);
    else if (grams->plan.stride == 4)
        add_gram_hits_by(grams, text, size, masks, 4);
    else
        add_gram_hits_by(grams, text, size, masks, MAX_GRAM_STRIDE);
    masks[(size - 1) / VEC_SIZE] &= last_lanes(size);
}

/*
 * Grams and leaps read whole words, a little past the block, and in lower case if case is ignored.
 * The window is the text itself if that allows it, and else a copy.
 */
enum { WINDOW_SIZE = BLOCK_SIZE + 2 * VEC_SIZE };

VEC_INLINE const uint8_t *open_window(struct block block, bool fold, uint8_t *copy)
{
    if (!fold && block.available >= block.size + VEC_SIZE)
        return block.text;
    const size_t size = min_size(block.size + MAX_GRAM_REACH, block.available);
    size_t at = 0;
    COUNT_WORK(vectors_in(size));
    for (; at < size; at += VEC_SIZE) {
        prefetch(block.text, at + PREFETCH_DISTANCE);
        vec_store(copy + at,
                  vec_fold_if(vec_load_upto(block.text + at, block.available - at), fold));
    }
    vec_store(copy + at, vec_splat(0));
    return copy;
}

/* Lists the set bits of the masks. */
VEC_INLINE size_t list_places(const uint64_t *masks, size_t vectors, uint16_t *places)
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
        list_lanes(masks[v], v * VEC_SIZE, places + count);
        count += count_bits(masks[v]);
    }
    return count;
}

/* A candidate costs as much as this many samples of grams. */
#define SAMPLES_PER_CANDIDATE 3

/* After the initials prove too common, they are not tried for this many bytes. */
#define INITIALS_REST (32 * BLOCK_SIZE)

/* Returns false if the initials are too common here to serve, and the masks are then of no use. */
VEC_INLINE bool mark_by_initials(const struct set_filter *filter, const struct block *block,
                                 uint64_t *masks)
{
    if (!HAS_QUICK_LOOKUPS)
        return false;
    mark_by_buckets_as(&filter->initials, 1, 1, *block, masks);
    size_t count = 0;
    for (size_t v = 0; v < vectors_in(block->size); v++)
        count += count_bits(masks[v]);
    return count * SAMPLES_PER_CANDIDATE * filter->grams.plan.stride <= block->size;
}

/* For a filter with grams: the candidates among the first vector of starts. */
VEC_FUNCTION uint64_t vector_hits(const struct set *set, const uint8_t *text, size_t available)
{
    const struct set_filter *const filter = &set->filter;
    const struct block block = {text, min_size(available, VEC_SIZE), available};
    _Alignas(VEC_SIZE) uint8_t copy[3 * VEC_SIZE];
    uint64_t mask = 0;
    if (mark_by_initials(filter, &block, &mask))
        return mask;
    mask = 0;
    if (filter->buckets.plan.groups > 0)
        mask = first_bucket_hits(set, text, block.size, available).mask;
    add_gram_hits(&filter->grams, open_window(block, set->fold, copy), block.size, &mask);
    return mask;
}

struct candidates {
    const uint8_t *window; /* set if there are any */
    size_t count;
    uint16_t starts[BLOCK_SIZE + VEC_SIZE];
    _Alignas(VEC_SIZE) uint8_t copy[WINDOW_SIZE];
};

/* `offset` is the block's, in the whole input. */
VEC_INLINE void list_candidates(const struct set *set, struct set_state *state,
                                const struct block *block, uint64_t offset,
                                struct candidates *found)
{
    const struct set_filter *const filter = &set->filter;
    uint64_t masks[BLOCK_VECTORS];
    bool uses_grams = filter->grams.plan.stride > 0;
    found->count = 0;
    if (!uses_grams) {
        if (!mark_block(&filter->buckets, block, masks))
            return;
    } else if (offset >= state->initials_after) {
        uses_grams = !mark_by_initials(filter, block, masks);
        state->initials_after = uses_grams ? offset + INITIALS_REST : 0;
    }
    found->window = open_window(*block, set->fold, found->copy);
    if (uses_grams) {
        if (filter->buckets.plan.groups > 0)
            mark_block(&filter->buckets, block, masks);
        else
            memset(masks, 0, sizeof masks);
        add_gram_hits(&filter->grams, found->window, block->size, masks);
    }
    const uint64_t unit_starts = unit_starts_after(set->automaton.unit_starts, offset);
    for (size_t v = 0; unit_starts != UINT64_MAX && v < vectors_in(block->size); v++)
        masks[v] &= unit_starts;
    found->count = list_places(masks, vectors_in(block->size), found->starts);
}
