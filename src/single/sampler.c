#include "single/sampler.h"

#include "simd/kernel.h"

/* Shorter patterns give a stride that no kernel gains from. */
enum { MIN_SAMPLED_SIZE = 16 };

/* Wide grams recur far less often in real text. From here they cost little of the stride. */
enum { MIN_WIDE_SIZE = 96 };

/* An entry has a bit for each vector of the stride, and the table stays in the first-level cache.
 */
enum { MAX_STRIDE = 8 * VEC_SIZE, MAX_TABLE_BITS = 14 };

/* Slots for each gram, so that about one sample in this many is a hit by chance. */
enum { TABLE_SPARSITY = 64 };

size_t kmpx_sampler_plan(struct sampler *sampler, size_t pattern_size)
{
    *sampler = (struct sampler){.wide = pattern_size >= MIN_WIDE_SIZE};
    if (pattern_size < MIN_SAMPLED_SIZE)
        return 0;
    sampler->stride = min_size(pattern_size - (sampler->wide ? 16 : 8) + 1, MAX_STRIDE);
    while (sampler->table_bits < MAX_TABLE_BITS &&
           (size_t)1 << sampler->table_bits < sampler->stride * TABLE_SPARSITY)
        sampler->table_bits++;
    return (size_t)1 << sampler->table_bits;
}

void kmpx_sampler_fill(struct sampler *sampler, uint8_t *table, const uint8_t *pattern, bool fold)
{
    if (sampler->stride == 0)
        return;
    memset(table, 0, (size_t)1 << sampler->table_bits);
    for (size_t i = 0; i < sampler->stride; i++)
        table[gram_hash(pattern + i, sampler->table_bits, sampler->wide, fold)] |=
            (uint8_t)(1U << (sampler->stride - 1 - i) / VEC_SIZE);
    sampler->table = table;
}
