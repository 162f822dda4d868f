#include "set/buckets.h"

/* A hit is listed, and confirmed by a few steps of the automaton. */
#define HIT_CYCLES 20.0

/* A hit that those steps do not rule out is walked from. */
#define WALK_CYCLES 300.0

/* Every bucket is judged on at least this many places. */
enum { MIN_JUDGED_PLACES = 4 };

static struct allowance unite(const struct bucket_draft *draft, struct allowance a,
                              const struct allowance *b)
{
    if (a.rate >= 1 || b->rate >= 1)
        return a.rate >= 1 ? a : *b;
    for (size_t word = 0; word < 4; word++) {
        for (uint64_t added = b->bytes[word] & ~a.bytes[word]; added != 0; added &= added - 1)
            a.rate += draft->frequencies[64 * word + lowest_bit(added)];
        a.bytes[word] |= b->bytes[word];
    }
    a.rate = a.rate < 1 ? a.rate : 1;
    return a;
}

/* How much more of a text two buckets would let through as one, summed over the likely numbers of
 * places. */
static double harm_of_merging(const struct bucket_draft *draft, size_t first, size_t second)
{
    double first_rate = 1, second_rate = 1, merged_rate = 1, harm = 0;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        const struct allowance *const a = &draft->buckets[first][place];
        const struct allowance *const b = &draft->buckets[second][place];
        first_rate *= a->rate;
        second_rate *= b->rate;
        merged_rate *= unite(draft, *a, b).rate;
        if (place + 1 >= MIN_JUDGED_PLACES)
            harm += merged_rate - first_rate - second_rate;
    }
    return harm;
}

static void merge_two(struct bucket_draft *draft)
{
    size_t kept = 0, dropped = 1;
    double least_harm = harm_of_merging(draft, kept, dropped);
    for (size_t second = 2; second < draft->count; second++)
        for (size_t first = 0; first < second; first++) {
            const double harm = harm_of_merging(draft, first, second);
            if (harm < least_harm) {
                least_harm = harm;
                kept = first;
                dropped = second;
            }
        }
    draft->count--;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        draft->buckets[kept][place] =
            unite(draft, draft->buckets[kept][place], &draft->buckets[dropped][place]);
        draft->buckets[dropped][place] = draft->buckets[draft->count][place];
    }
}

void kmpx_buckets_add(struct bucket_draft *draft, kmpx_bytes pattern)
{
    const uint8_t *const bytes = pattern.data;
    double prefix_rate = 1;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        struct allowance *const allowance = &draft->buckets[draft->count][place];
        *allowance = (struct allowance){.rate = 1};
        if (place < pattern.size) {
            const uint8_t byte = draft->fold ? fold_byte(bytes[place]) : bytes[place];
            allowance->bytes[byte / 64] = UINT64_C(1) << byte % 64;
            allowance->rate = draft->frequencies[byte];
        }
        prefix_rate *= allowance->rate;
    }
    draft->false_walk_rate += pattern.size > MAX_BUCKET_PLACES ? prefix_rate : 0;
    draft->longest = max_size(draft->longest, pattern.size);
    if (++draft->count > BUCKET_COUNT)
        merge_two(draft);
}

double kmpx_buckets_choose_places(struct bucket_draft *draft, unsigned map_cycles)
{
    double rates[BUCKET_COUNT] = {1, 1, 1, 1, 1, 1, 1, 1};
    double least_cost = 0;
    for (size_t places = 1; places <= MAX_BUCKET_PLACES; places++) {
        double cost = (double)(places * map_cycles) / VEC_SIZE;
        for (size_t bucket = 0; bucket < draft->count; bucket++) {
            rates[bucket] *= draft->buckets[bucket][places - 1].rate;
            cost += rates[bucket] * HIT_CYCLES * (double)places / 2; /* neighbours correlate */
        }
        if (places == 1 || cost < least_cost) {
            least_cost = cost;
            draft->places = places;
        }
    }
    return least_cost + draft->false_walk_rate * WALK_CYCLES;
}

/* A rate of 1 stands for every byte. */
static bool allows(const struct allowance *allowance, uint8_t byte)
{
    return allowance->rate >= 1 || (allowance->bytes[byte / 64] >> byte % 64 & 1) != 0;
}

void kmpx_buckets_build(struct buckets *buckets, const struct bucket_draft *draft)
{
    *buckets = (struct buckets){.places = draft->places, .longest = draft->longest};
    for (size_t place = 0; place < draft->places; place++) {
        struct byte_map *const map = &buckets->maps[place];
        for (size_t byte = 0; byte < 256; byte++) {
            const uint8_t key = draft->fold ? fold_byte((uint8_t)byte) : (uint8_t)byte;
            uint8_t allowed = 0;
            for (size_t bucket = 0; bucket < draft->count; bucket++)
                allowed |= (uint8_t)(allows(&draft->buckets[bucket][place], key) << bucket);
            map->exact[byte] = allowed;
            map->by_low_six_bits[byte % 64] |= allowed;
            map->by_low_nibble[byte % 16] |= allowed;
            map->by_high_nibble[byte / 16] |= allowed;
        }
    }
}
