#include "set/buckets.h"

/* A false candidate costs a misprediction and a few steps of the automaton. */
#define WALK_CYCLES 60.0

/* The shuffles look at parts of a byte, so bytes that share a bucket let others in. */
#define SHARING_PENALTY 1.5

static void allow_byte(struct byte_map *map, uint8_t byte, size_t bucket)
{
    const uint8_t bit = (uint8_t)(1U << bucket);
    map->exact[byte] |= bit;
    map->by_low_six_bits[byte % 64] |= bit;
    map->by_low_nibble[byte % 16] |= bit;
    map->by_high_nibble[byte / 16] |= bit;
}

/* What a place of a bucket would let through with the pattern in it. */
static double pass_rate_with(const struct bucket_draft *draft, size_t bucket, size_t place,
                             kmpx_bytes pattern)
{
    if (place >= pattern.size)
        return 1;
    const uint8_t byte = ((const uint8_t *)pattern.data)[place];
    const double rate = draft->pass_rates[bucket][place];
    if (draft->buckets.maps[place].exact[byte] >> bucket & 1)
        return rate;
    const double widened = rate + draft->frequencies[byte] * (rate > 0 ? SHARING_PENALTY : 1);
    return widened < 1 ? widened : 1;
}

static size_t least_harmed_bucket(const struct bucket_draft *draft, kmpx_bytes pattern)
{
    size_t best = 0;
    double least_harm = 2;
    for (size_t bucket = 0; bucket < BUCKET_COUNT; bucket++) {
        /* Summed over the places, so that the buckets are good however many of them are used. */
        double before = 1, after = 1, harm = 0;
        for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
            before *= draft->pass_rates[bucket][place];
            after *= pass_rate_with(draft, bucket, place, pattern);
            harm += place >= MAX_BUCKET_PLACES / 2 ? (after - before) / MAX_BUCKET_PLACES : 0;
        }
        if (harm < least_harm) {
            least_harm = harm;
            best = bucket;
        }
    }
    return best;
}

void kmpx_buckets_add(struct bucket_draft *draft, kmpx_bytes pattern)
{
    const size_t bucket = least_harmed_bucket(draft, pattern);
    const uint8_t *const bytes = pattern.data;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        struct byte_map *const map = &draft->buckets.maps[place];
        draft->pass_rates[bucket][place] = pass_rate_with(draft, bucket, place, pattern);
        if (place >= pattern.size) {
            for (size_t byte = 0; byte < 256; byte++)
                allow_byte(map, (uint8_t)byte, bucket);
            continue;
        }
        allow_byte(map, bytes[place], bucket);
        if (draft->fold && is_ascii_letter(bytes[place]))
            allow_byte(map, bytes[place] ^ CASE_BIT, bucket);
    }
}

double kmpx_buckets_choose_places(struct bucket_draft *draft, unsigned map_cycles)
{
    double rates[BUCKET_COUNT] = {1, 1, 1, 1, 1, 1, 1, 1};
    double least_cost = 0;
    for (size_t places = 1; places <= MAX_BUCKET_PLACES; places++) {
        double cost = (double)(places * map_cycles) / VEC_SIZE;
        for (size_t bucket = 0; bucket < BUCKET_COUNT; bucket++) {
            rates[bucket] *= draft->pass_rates[bucket][places - 1];
            cost += rates[bucket] * WALK_CYCLES;
        }
        if (places == 1 || cost < least_cost) {
            least_cost = cost;
            draft->buckets.places = places;
        }
    }
    return least_cost;
}
