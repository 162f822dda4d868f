/*
 * Skipping for long patterns. Every occurrence contains whole one of the short strings, or grams,
 * that are taken from the text one stride apart. Where that gram is not in the pattern, a stride
 * of starts is ruled out unread.
 */
#ifndef KMPX_SINGLE_SAMPLER_H
#define KMPX_SINGLE_SAMPLER_H

#include "base.h"

struct sampler {
    const uint8_t *table; /* by hash: the vectors of the stride in which a match could start */
    size_t stride;        /* 0 if the pattern is too short to sample */
    unsigned table_bits;
    bool wide; /* grams have 16 bytes, not 8 */
};

ALWAYS_INLINE size_t gram_hash(const uint8_t *gram, unsigned bits, bool wide, bool fold)
{
    /* Setting every case bit merges more than letters, which only costs some false hits. */
    const uint64_t case_bits = fold ? repeat_byte(CASE_BIT) : 0;
    uint64_t hash = (load_u64(gram) | case_bits) * UINT64_C(0x9e3779b97f4a7c15);
    if (wide)
        hash += (load_u64(gram + 8) | case_bits) * UINT64_C(0xc2b2ae3d27d4eb4f);
    return (size_t)(hash >> (64 - bits));
}

/* Sets all but the table, and returns the bytes that the table needs. */
size_t kmpx_sampler_plan(struct sampler *sampler, size_t pattern_size);

void kmpx_sampler_fill(struct sampler *sampler, uint8_t *table, const uint8_t *pattern, bool fold);

#endif
