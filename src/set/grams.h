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

enum { MAX_GRAM_SIZE = 16, MAX_GRAM_STRIDE = 8, MAX_PREFIX_SIZE = 15 };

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
    struct hashed_table prefixes;     /* by prefix: two bits of a byte */
    size_t memory;
};

/* Reads 8 bytes, or MAX_GRAM_SIZE if `wide`. */
ALWAYS_INLINE uint64_t hash_bytes(const uint8_t *bytes, struct multipliers multipliers,
                                  uint64_t case_bits, bool wide)
{
    const uint64_t low = (load_u64(bytes) | case_bits) * multipliers.low;
    return wide ? low + (load_u64(bytes + 8) | case_bits) * multipliers.high : low;
}

/* A stride of one needs only a bit for each gram, and eight share a byte to spare the cache. */
ALWAYS_INLINE unsigned starts_of_gram(struct hashed_table table, uint64_t hash, size_t stride)
{
    const size_t slot = (size_t)(hash >> table.shift);
    return stride > 1 ? table.bytes[slot] : load_u32(table.bytes + slot / 32 * 4) >> slot % 32 & 1;
}

ALWAYS_INLINE uint8_t *prefix_size_slot(const struct grams *grams, const uint8_t *start)
{
    const uint64_t hash =
        hash_bytes(start, grams->multipliers[grams->opening_size], grams->case_bits, false);
    return &grams->prefix_sizes.bytes[hash >> grams->prefix_sizes.shift];
}

ALWAYS_INLINE uint64_t prefix_hash(const struct grams *grams, const uint8_t *start)
{
    return hash_bytes(start, grams->multipliers[*prefix_size_slot(grams, start)], grams->case_bits,
                      true);
}

/* The bits that a prefix has in its byte of the table, from the hash just below the index. */
ALWAYS_INLINE uint8_t prefix_bits(const struct grams *grams, uint64_t hash)
{
    const uint64_t rest = hash >> (grams->prefixes.shift - 6);
    return (uint8_t)(1U << (rest & 7) | 1U << (rest >> 3 & 7));
}

/* A pattern's first bytes, with room for any hash to read past them. */
struct padded {
    uint8_t bytes[MAX_GRAM_STRIDE + MAX_GRAM_SIZE];
};

ALWAYS_INLINE struct padded pad_pattern(kmpx_bytes pattern)
{
    struct padded padded = {{0}};
    memcpy(padded.bytes, pattern.data, min_size(pattern.size, sizeof padded.bytes));
    return padded;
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
