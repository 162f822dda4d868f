#include "set/grams.h"

#include <stdlib.h>

/* Rough costs in cycles: to hash one word and look it up, to hash another, to confirm a start. */
#define SAMPLE_CYCLES 1.9
#define WIDE_SAMPLE_CYCLES 2.5
#define CONFIRM_CYCLES 8.0

/* Bytes that agree make their neighbours likelier to. */
#define CORRELATION 1.4

/* The index bits for a table of `count` keys. It is as sparse as the cache that it fits allows. */
static unsigned table_bits(size_t count, unsigned packing_bits)
{
    enum { FIRST_LEVEL_BITS = 14, SECOND_LEVEL_BITS = 17, MAX_BITS = 27 };
    unsigned bits = 8;
    for (; bits < MAX_BITS; bits++) {
        const unsigned byte_bits = bits - packing_bits;
        const size_t sparsity = byte_bits < FIRST_LEVEL_BITS    ? 256
                                : byte_bits < SECOND_LEVEL_BITS ? 32
                                                                : 8;
        if (((size_t)1 << bits) / sparsity >= count)
            break;
    }
    return bits;
}

/* The index bits of the table of starts that select within a byte. */
static unsigned packing(size_t stride)
{
    return stride == 1 ? 3 : 0;
}

double kmpx_grams_scan_cycles(const struct gram_plan *plan)
{
    return (plan->gram_size > 8 ? WIDE_SAMPLE_CYCLES : SAMPLE_CYCLES) / (double)plan->stride;
}

static double cost_of(const struct gram_plan *plan, double agreement)
{
    const double count = (double)plan->pattern_count;
    double rate = count;
    for (size_t i = 0; i < plan->gram_size; i++)
        rate *= agreement * CORRELATION;
    rate += count / (double)((size_t)1 << table_bits(plan->pattern_count, packing(plan->stride)));
    return kmpx_grams_scan_cycles(plan) + rate / (1 + rate) * CONFIRM_CYCLES;
}

double kmpx_grams_plan(struct gram_plan *plan, double agreement)
{
    struct gram_plan trial = *plan;
    double least_cost = 0;
    plan->stride = 0;
    for (trial.stride = 1; trial.stride <= min_size(trial.min_size, MAX_GRAM_STRIDE);
         trial.stride *= 2)
        for (size_t limit = 8; limit <= MAX_GRAM_SIZE; limit += 8) {
            trial.gram_size = min_size(trial.min_size - trial.stride + 1, limit);
            const double cost = cost_of(&trial, agreement);
            if (plan->stride == 0 || cost < least_cost) {
                least_cost = cost;
                *plan = trial;
            }
        }
    return least_cost;
}

static uint64_t multiplier_for(uint64_t odd_constant, size_t size)
{
    return size == 0 ? 0 : odd_constant << (8 * (8 - size));
}

static void add_grams(struct grams *grams, kmpx_bytes pattern, bool fold)
{
    uint8_t padded[MAX_GRAM_REACH] = {0};
    memcpy(padded, pattern.data, min_size(pattern.size, sizeof padded));
    for (size_t i = 0; fold && i < sizeof padded; i++)
        padded[i] = fold_byte(padded[i]);
    const size_t stride = grams->plan.stride;
    /* The text is sampled at the last start of each stride. */
    for (size_t offset = 0; offset < stride; offset++) {
        const size_t slot = gram_slot(grams, padded + offset, true);
        const size_t bit = stride > 1 ? 8 * slot + stride - 1 - offset : slot;
        grams->starts[bit / 8] |= (uint8_t)(1U << bit % 8);
    }
}

bool kmpx_grams_build(struct grams *grams, struct gram_plan plan, const kmpx_bytes *patterns,
                      size_t count, bool fold)
{
    *grams = (struct grams){.plan = plan};
    if (plan.stride == 0)
        return true;
    const size_t low_size = min_size(plan.gram_size, 8);
    grams->low_multiplier = multiplier_for(UINT64_C(0x9e3779b97f4a7c15), low_size);
    grams->high_multiplier =
        multiplier_for(UINT64_C(0xc2b2ae3d27d4eb4f), plan.gram_size - low_size);
    const unsigned bits = table_bits(plan.pattern_count, packing(plan.stride));
    grams->shift = 64 - bits;
    grams->memory = (size_t)1 << (bits - packing(plan.stride));
    grams->starts = calloc(grams->memory, 1);
    for (size_t i = 0; grams->starts != NULL && i < count; i++)
        if (patterns[i].size >= plan.min_size)
            add_grams(grams, patterns[i], fold);
    return grams->starts != NULL;
}
