#include "single/sampler.h"

#include "simd/kernel.h"

/* Shorter patterns give a stride that no kernel gains from. */
enum { MIN_SAMPLED_SIZE = 16 };

/* Wide grams recur far less often in real text. From here they cost little of the stride. */
enum { MIN_WIDE_SIZE = 96 };

/* The table stays in the first-level cache, and a longer stride would crowd it. That stride is an
 * odd number of cache lines, so that the samples spread over the cache's sets. */
enum { MAX_TABLE_BITS = 14, MAX_STRIDE = 31 * VEC_SIZE };

/* Slots for each gram, so that at most about one sample in 64 is a hit by chance. */
enum { NARROW_SPARSITY = 64, WIDE_SPARSITY = 16 };

/* The parts of a stride. An entry has a bit for each. */
enum { PARTS = 8 };

size_t kmpx_sampler_plan(struct sampler *sampler, size_t pattern_size)
{
    const bool wide = pattern_size >= MIN_WIDE_SIZE;
    *sampler = (struct sampler){.wide = wide};
    if (pattern_size < MIN_SAMPLED_SIZE)
        return 0;
    const size_t grams = pattern_size - (wide ? WIDE_GRAM_SIZE : NARROW_GRAM_SIZE) + 1;
    sampler->stride = min_size(grams, MAX_STRIDE);
    sampler->part_size = ((sampler->stride - 1) / PARTS / VEC_SIZE + 1) * VEC_SIZE;
    const size_t slots = sampler->stride * (wide ? WIDE_SPARSITY : NARROW_SPARSITY);
    sampler->table_bits = (unsigned)min_size(highest_bit(slots - 1) + 1, MAX_TABLE_BITS);
    return (size_t)1 << sampler->table_bits;
}

void kmpx_sampler_fill(struct sampler *sampler, uint8_t *table, const uint8_t *pattern, bool fold)
{
    const size_t stride = sampler->stride;
    if (stride == 0)
        return;
    memset(table, 0, (size_t)1 << sampler->table_bits);
    for (size_t start = 0, bit = 1; start < stride; bit <<= 1) {
        const size_t part_end = min_size(start + sampler->part_size, stride);
        for (; start < part_end; start++) {
            /* The sample is taken at a stride's last start, so this gram of a match lies there. */
            const uint8_t *const gram = pattern + (stride - 1 - start);
            const struct gram_slots slots =
                gram_slots(gram, sampler->table_bits, sampler->wide, fold);
            table[slots.first] |= (uint8_t)bit;
            if (sampler->wide)
                table[slots.second] |= (uint8_t)bit;
        }
    }
    sampler->table = table;
}
