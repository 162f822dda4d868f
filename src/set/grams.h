/*
 * The filter for many patterns, in two rounds. First a gram of the text is hashed once a stride,
 * and a table tells at which of the stride's starts some pattern would have that gram there. Then
 * each such start is confirmed by a hash of its prefix, taken as long as the patterns that open
 * that way allow.
 */
#ifndef KMPX_SET_GRAMS_H
#define KMPX_SET_GRAMS_H

#include <kmpx.h>

#include "base.h"

enum { MAX_GRAM_SIZE = 16, MAX_GRAM_STRIDE = 8 };

/* A table of 2^(64 - shift) entries, indexed by the top bits of a hash. */
struct hashed_table {
    uint8_t *bytes;
    unsigned shift;
};

/* Multiplying by these hashes the first so many bytes of two words: the others overflow. */
struct multipliers {
    uint64_t low, high;
};

struct gram_plan {
    size_t stride; /* 1, 2, 4 or 8; or 0 if no pattern is in the filter */
    size_t gram_size;
    size_t pattern_count, min_size;
};

struct grams {
    struct gram_plan plan;
    size_t opening_size;
    uint64_t case_bits;                                /* set in every word before it is hashed */
    struct multipliers multipliers[MAX_GRAM_SIZE + 1]; /* by size */
    struct hashed_table starts;       /* by gram: a bit for each start of the stride */
    struct hashed_table prefix_sizes; /* by opening */
    struct hashed_table prefixes;     /* by prefix: one bit */
    size_t memory;
};

/* Reads 8 bytes, or MAX_GRAM_SIZE if `wide`. */
ALWAYS_INLINE uint64_t hash_bytes(const uint8_t *bytes, struct multipliers multipliers,
                                  uint64_t case_bits, bool wide)
{
    const uint64_t low = (load_u64(bytes) | case_bits) * multipliers.low;
    return wide ? low + (load_u64(bytes + 8) | case_bits) * multipliers.high : low;
}

ALWAYS_INLINE uint8_t *prefix_size_slot(const struct grams *grams, const uint8_t *start)
{
    const uint64_t hash =
        hash_bytes(start, grams->multipliers[grams->opening_size], grams->case_bits, false);
    return &grams->prefix_sizes.bytes[hash >> grams->prefix_sizes.shift];
}

ALWAYS_INLINE size_t prefix_bit(const struct grams *grams, const uint8_t *start)
{
    const struct multipliers multipliers = grams->multipliers[*prefix_size_slot(grams, start)];
    return (size_t)(hash_bytes(start, multipliers, grams->case_bits, true) >>
                    grams->prefixes.shift);
}

/*
 * Completes a plan that has its pattern count and size, and returns the cycles for each byte of
 * text that it should cost. `agreement` is the chance that a byte of text equals one of a pattern.
 */
double kmpx_grams_plan(struct gram_plan *plan, double agreement);

/* Takes the patterns of at least plan.min_size bytes. Returns false if memory runs out. */
bool kmpx_grams_build(struct grams *grams, struct gram_plan plan, const kmpx_bytes *patterns,
                      size_t count, bool fold);

void kmpx_grams_free(struct grams *grams);

#endif
