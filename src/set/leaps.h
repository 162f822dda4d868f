/*
 * Short cuts from the root. A step of the automaton waits for the one before it, and in a large
 * set often for memory too. So the prefix that the gram filter confirms is also the key to the
 * state that it leads to, and a walk from a candidate starts there.
 */
#ifndef KMPX_SET_LEAPS_H
#define KMPX_SET_LEAPS_H

#include "set/automaton.h"
#include "set/grams.h"

struct leap {
    uint8_t prefix[MAX_PREFIX_SIZE];
    uint8_t depth; /* how much of the prefix it passes: up to the first match; 0 if unused */
    uint32_t step; /* the result of the last step */
};

/* A prefix may lie in this many slots from its own. If they are all taken it gets no leap. */
enum { LEAP_CHOICES = 2 };

struct leaps {
    struct leap *slots;
    size_t count; /* without the spare ones at the end */
    bool fold;
};

ALWAYS_INLINE struct leap *leap_slots(const struct leaps *leaps, uint64_t hash)
{
    return leaps->slots + (size_t)((hash >> 32) * leaps->count >> 32);
}

/* Whether the text, of which MAX_GRAM_SIZE bytes may be read, takes the leap. */
ALWAYS_INLINE bool leap_fits(const struct leap *leap, const uint8_t *text, bool fold)
{
    const size_t bits = 8 * (size_t)leap->depth;
    const uint64_t low = load_u64(text), high = load_u64(text + 8);
    const uint8_t *const prefix = (const uint8_t *)leap;
    return (bits > 0) & (((((fold ? fold_word(low) : low) ^ load_u64(prefix)) & low_bits(bits)) |
                          (((fold ? fold_word(high) : high) ^ load_u64(prefix + 8)) &
                           low_bits(max_size(bits, 64) - 64))) == 0);
}

/* Makes leaps for the patterns in the gram filter. Returns false if memory runs out. */
bool kmpx_leaps_build(struct leaps *leaps, const struct automaton *automaton,
                      const struct grams *grams, const kmpx_bytes *patterns);

ALWAYS_INLINE size_t leaps_memory(const struct leaps *leaps)
{
    return leaps->count > 0 ? (leaps->count + LEAP_CHOICES) * sizeof(struct leap) : 0;
}

#endif
