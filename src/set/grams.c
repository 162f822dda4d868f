#include "set/grams.h"

#include <stdlib.h>

/* Rough costs in cycles: to hash one word and look it up, to hash another, to confirm a start. */
#define SAMPLE_CYCLES 1.3
#define WIDE_SAMPLE_CYCLES 1.8
#define CONFIRM_CYCLES 8.0

/* Bytes that agree make their neighbours likelier to. */
#define CORRELATION 1.4

/* The index bits for a table of `count` keys. It is as sparse as the cache that it fits allows. */
static unsigned table_bits(size_t count, unsigned bits_per_byte)
{
    enum { FIRST_LEVEL_BITS = 14, SECOND_LEVEL_BITS = 18, MAX_BITS = 27 };
    unsigned bits = 8;
    for (; bits < MAX_BITS; bits++) {
        const unsigned byte_bits = bits - bits_per_byte;
        const size_t sparsity = byte_bits < FIRST_LEVEL_BITS    ? 256
                                : byte_bits < SECOND_LEVEL_BITS ? 32
                                                                : 8;
        if (((size_t)1 << bits) / sparsity >= count)
            break;
    }
    return bits;
}

static double cost_of(const struct gram_plan *plan, double agreement)
{
    const double count = (double)plan->pattern_count;
    double rate = count;
    for (size_t i = 0; i < plan->gram_size; i++)
        rate *= agreement * CORRELATION;
    rate += count / (double)((size_t)1 << table_bits(plan->pattern_count, 0));
    return (plan->gram_size > 8 ? WIDE_SAMPLE_CYCLES : SAMPLE_CYCLES) / (double)plan->stride +
           rate / (1 + rate) * CONFIRM_CYCLES;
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
    return size == 0 ? 0 : odd_constant << (8 * (8 - min_size(size, 8)));
}

/* A pattern's first bytes, with room for any hash to read past them. */
struct padded {
    uint8_t bytes[MAX_GRAM_STRIDE + MAX_GRAM_SIZE];
};

static struct padded pad(kmpx_bytes pattern)
{
    struct padded padded = {{0}};
    memcpy(padded.bytes, pattern.data, min_size(pattern.size, sizeof padded.bytes));
    return padded;
}

static void add_grams(struct grams *grams, kmpx_bytes pattern)
{
    const struct padded padded = pad(pattern);
    const size_t stride = grams->plan.stride;
    /* The text is sampled at the last start of each stride. */
    for (size_t offset = 0; offset < stride; offset++) {
        const uint64_t hash =
            hash_bytes(padded.bytes + offset, grams->multipliers[grams->plan.gram_size],
                       grams->case_bits, true);
        grams->starts.bytes[hash >> grams->starts.shift] |= (uint8_t)(1U << (stride - 1 - offset));
    }
    uint8_t *const size = prefix_size_slot(grams, padded.bytes);
    *size = (uint8_t)min_size(*size, pattern.size);
}

bool kmpx_grams_build(struct grams *grams, struct gram_plan plan, const kmpx_bytes *patterns,
                      size_t count, bool fold)
{
    *grams = (struct grams){.plan = plan,
                            .opening_size = min_size(plan.min_size, 8),
                            .case_bits = fold ? repeat_byte(CASE_BIT) : 0};
    if (plan.stride == 0)
        return true;
    for (size_t size = 1; size <= MAX_GRAM_SIZE; size++)
        grams->multipliers[size] = (struct multipliers){
            multiplier_for(UINT64_C(0x9e3779b97f4a7c15), size),
            multiplier_for(UINT64_C(0xc2b2ae3d27d4eb4f), size - min_size(size, 8))};

    /* Openings that share a slot only get shorter prefixes, so that table can be the fullest. */
    const unsigned start_bits = table_bits(plan.pattern_count, 0), size_bits = start_bits - 2;
    const unsigned prefix_bits = table_bits(plan.pattern_count, 3);
    const size_t start_bytes = (size_t)1 << start_bits, size_bytes = (size_t)1 << size_bits;
    grams->memory = start_bytes + size_bytes + ((size_t)1 << (prefix_bits - 3));
    uint8_t *const memory = calloc(grams->memory, 1);
    if (memory == NULL)
        return false;
    grams->starts = (struct hashed_table){memory, 64 - start_bits};
    grams->prefix_sizes = (struct hashed_table){memory + start_bytes, 64 - size_bits};
    grams->prefixes = (struct hashed_table){memory + start_bytes + size_bytes, 64 - prefix_bits};
    memset(grams->prefix_sizes.bytes, MAX_GRAM_SIZE, size_bytes);

    for (size_t i = 0; i < count; i++)
        if (patterns[i].size >= plan.min_size)
            add_grams(grams, patterns[i]);
    for (size_t i = 0; i < count; i++)
        if (patterns[i].size >= plan.min_size) {
            const struct padded padded = pad(patterns[i]);
            const size_t bit = prefix_bit(grams, padded.bytes);
            grams->prefixes.bytes[bit / 8] |= (uint8_t)(1U << bit % 8);
        }
    return true;
}

void kmpx_grams_free(struct grams *grams)
{
    free(grams->starts.bytes);
}
