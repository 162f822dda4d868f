#include "set/buckets.h"

/* A hit is listed and takes a leap or two. */
#define HIT_CYCLES 10.0

/* Hits up to this rate come alone, so each also costs a race's set-up and mispredicted branches. */
#define LONE_HIT_RATE (1.0 / 256)
#define LONE_HIT_CYCLES 20.0

/* Bytes that agree make their neighbours likelier to, by about this much for each place. */
#define CORRELATION 1.5

/* Patterns are dealt before the number of places is known, to suit any number from this up. */
enum { MIN_JUDGED_PLACES = 3 };

enum { MAX_BUCKETS = MAX_BUCKET_GROUPS * GROUP_BUCKETS };

/* Buckets being filled. A rate of 1 means that the bucket allows every byte in that place. */
struct deal {
    const struct bucket_setting *setting;
    const uint8_t *offsets;
    double rates[MAX_BUCKETS][MAX_BUCKET_PLACES];
    uint64_t allowing[MAX_BUCKET_PLACES][256]; /* by place and key: a bit for each bucket */
    uint8_t homes[MAX_BUCKET_PATTERNS];        /* by pattern: its bucket */
};

/* What a place sees of a pattern, and how much of a text looks the same. */
struct sight {
    uint8_t key;
    double rate;
};

static uint8_t low_key(const struct bucket_setting *setting, uint8_t byte)
{
    return (uint8_t)(byte & low_bits(setting->kernel->map_bits));
}

static struct sight sight_of(const struct bucket_setting *setting, kmpx_bytes pattern, size_t place,
                             size_t offset)
{
    if (offset >= pattern.size)
        return (struct sight){.rate = 1};
    const uint8_t stored = ((const uint8_t *)pattern.data)[offset];
    const uint8_t byte = setting->fold ? fold_byte(stored) : stored, key = low_key(setting, byte);
    return place == 0 ? (struct sight){byte, setting->rates[byte]}
                      : (struct sight){key, setting->low_rates[key]};
}

/* Each next place is the one that would rule out the most if each pattern had its own bucket. */
static void choose_offsets(uint8_t *offsets, const struct bucket_setting *setting,
                           const kmpx_bytes *patterns, size_t count)
{
    double rates[MAX_BUCKET_PATTERNS];
    for (size_t i = 0; i < count; i++)
        rates[i] = 1;
    unsigned chosen = 0;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        double least = 2.0 * MAX_BUCKET_PATTERNS;
        for (size_t offset = 0; offset < MAX_BUCKET_REACH; offset++) {
            double total = 0;
            for (size_t i = 0; i < count; i++)
                total += rates[i] * sight_of(setting, patterns[i], place, offset).rate;
            if ((chosen >> offset & 1) == 0 && total < least) {
                least = total;
                offsets[place] = (uint8_t)offset;
            }
        }
        chosen |= 1U << offsets[place];
        for (size_t i = 0; i < count; i++)
            rates[i] *= sight_of(setting, patterns[i], place, offsets[place]).rate;
    }
}

static double rate_with(const struct deal *deal, size_t bucket, size_t place, struct sight sight)
{
    const bool is_new = ((deal->allowing[place][sight.key] >> bucket & 1) == 0) | (sight.rate >= 1);
    const double rate = deal->rates[bucket][place] + is_new * sight.rate;
    return rate < 1 ? rate : 1;
}

/* How much more of a text the bucket would let through, summed over the numbers of places. */
static double harm_of_joining(const struct deal *deal, size_t bucket, const struct sight *sights)
{
    double before = 1, after = 1, harm = 0;
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        before *= deal->rates[bucket][place];
        after *= rate_with(deal, bucket, place, sights[place]);
        harm += place + 1 >= MIN_JUDGED_PLACES ? after - before : 0;
    }
    return harm;
}

/* Puts a pattern in the least harmed of the buckets from `first` up to `end`. */
static void deal_pattern(struct deal *deal, const kmpx_bytes *patterns, size_t index, size_t first,
                         size_t end)
{
    COUNT_WORK(1);
    struct sight sights[MAX_BUCKET_PLACES];
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++)
        sights[place] = sight_of(deal->setting, patterns[index], place, deal->offsets[place]);
    size_t home = first;
    double least_harm = MAX_BUCKET_PLACES;
    for (size_t bucket = first; bucket < end; bucket++) {
        const double harm = harm_of_joining(deal, bucket, sights);
        home = harm < least_harm ? bucket : home;
        least_harm = harm < least_harm ? harm : least_harm;
    }
    for (size_t place = 0; place < MAX_BUCKET_PLACES; place++) {
        deal->rates[home][place] = rate_with(deal, home, place, sights[place]);
        deal->allowing[place][sights[place].key] |= UINT64_C(1) << home;
    }
    deal->homes[index] = (uint8_t)home;
}

/* A short pattern blinds its bucket's later places. So the buckets are founded by patterns from
 * across the order of size, and the others then join ones of about their own size. */
static void deal_patterns(struct deal *deal, const struct bucket_plan *plan,
                          const struct bucket_setting *setting, const kmpx_bytes *patterns,
                          size_t count)
{
    /* Without the optimiser, a compound literal would be a second deal on the stack. */
    memset(deal, 0, sizeof *deal);
    deal->setting = setting;
    deal->offsets = plan->offsets;
    memset(deal->homes, MAX_BUCKETS, sizeof deal->homes);
    const size_t buckets = min_size(plan->groups * GROUP_BUCKETS, count);
    for (size_t bucket = 0; bucket < buckets; bucket++)
        deal_pattern(deal, patterns, bucket * count / buckets, bucket, bucket + 1);
    for (size_t i = 0; i < count; i++)
        if (deal->homes[i] == MAX_BUCKETS)
            deal_pattern(deal, patterns, i, 0, buckets);
}

/* Each place is loaded once and looked up for each group, and the first place twice. */
static double scan_cycles(const struct bucket_plan *plan, const struct kernel *kernel)
{
    const size_t lookups = (plan->places + 1) * plan->groups;
    return (double)(lookups * kernel->map_cost + 3 * plan->places) / (4 * VEC_SIZE);
}

static double hit_cycles(double rate)
{
    return rate * HIT_CYCLES + (rate < LONE_HIT_RATE ? rate : LONE_HIT_RATE) * LONE_HIT_CYCLES;
}

double kmpx_buckets_plan(struct bucket_plan *plan, const struct bucket_setting *setting,
                         const kmpx_bytes *patterns, size_t count, double cost_to_beat)
{
    struct bucket_plan trial = {.groups = 1, .places = MIN_JUDGED_PLACES};
    choose_offsets(trial.offsets, setting, patterns, count);
    double least_cost = 0;
    *plan = (struct bucket_plan){0};
    do {
        struct deal deal;
        deal_patterns(&deal, &trial, setting, patterns, count);
        double rates[MAX_BUCKETS];
        for (trial.places = 1; trial.places <= MAX_BUCKET_PLACES; trial.places++) {
            trial.hit_rate = 0;
            for (size_t bucket = 0; bucket < trial.groups * GROUP_BUCKETS; bucket++) {
                const double rate = deal.rates[bucket][trial.places - 1];
                const double likelier = rate * CORRELATION < 1 ? rate * CORRELATION : 1;
                rates[bucket] = trial.places == 1 ? rate : rates[bucket] * likelier;
                trial.hit_rate += rates[bucket];
            }
            const double cost = scan_cycles(&trial, setting->kernel) + hit_cycles(trial.hit_rate);
            if (plan->groups == 0 || cost < least_cost) {
                least_cost = cost;
                *plan = trial;
            }
        }
        cost_to_beat = least_cost < cost_to_beat ? least_cost : cost_to_beat;
        trial.groups += (trial.groups + 1) / 2;
        trial.places = MIN_JUDGED_PLACES;
    } while (trial.groups <= MAX_BUCKET_GROUPS && trial.groups * GROUP_BUCKETS <= count &&
             scan_cycles(&trial, setting->kernel) < cost_to_beat);
    return least_cost;
}

static void allow_byte(struct byte_map *map, const struct bucket_setting *setting, uint8_t byte,
                       size_t bucket)
{
    const uint8_t twin = setting->fold && is_ascii_letter(byte) ? byte ^ CASE_BIT : byte;
    const uint8_t bit = (uint8_t)(1U << bucket % GROUP_BUCKETS);
    const unsigned high_shift = 8 - setting->kernel->map_bits;
    map->by_low_bits[low_key(setting, byte)] |= bit;
    map->by_low_bits[low_key(setting, twin)] |= bit;
    map->by_high_bits[byte >> high_shift] |= bit;
    map->by_high_bits[twin >> high_shift] |= bit;
}

void kmpx_buckets_build(struct buckets *buckets, struct bucket_plan plan,
                        const struct bucket_setting *setting, const kmpx_bytes *patterns,
                        size_t count, struct byte_map *maps)
{
    *buckets = (struct buckets){.plan = plan, .maps = maps};
    struct deal deal;
    deal_patterns(&deal, &plan, setting, patterns, count);
    for (size_t place = 0; place < plan.places; place++) {
        const size_t offset = plan.offsets[place];
        buckets->reach = max_size(buckets->reach, offset + 1);
        for (size_t i = 0; i < count; i++) {
            const size_t bucket = deal.homes[i];
            struct byte_map *const map = &maps[bucket / GROUP_BUCKETS * plan.places + place];
            if (offset < patterns[i].size)
                allow_byte(map, setting, ((const uint8_t *)patterns[i].data)[offset], bucket);
            for (size_t key = 0; offset >= patterns[i].size && key < VEC_SIZE; key++) {
                map->by_low_bits[key] |= (uint8_t)(1U << bucket % GROUP_BUCKETS);
                map->by_high_bits[key] |= (uint8_t)(1U << bucket % GROUP_BUCKETS);
            }
        }
    }
}

/* Bytes with one high nibble share a bucket, so the map is exact for up to eight such nibbles. */
void kmpx_buckets_of_initials(struct buckets *buckets, const struct bucket_setting *setting,
                              const kmpx_bytes *patterns, size_t count, struct byte_map *map)
{
    *buckets = (struct buckets){.plan = {.groups = 1, .places = 1}, .reach = 1, .maps = map};
    bool is_initial[256] = {false};
    for (size_t i = 0; i < count; i++)
        is_initial[*(const uint8_t *)patterns[i].data] = true;
    for (size_t byte = 0, bucket = 0, nibble = 0; byte < 256; byte++) {
        if (!is_initial[byte])
            continue;
        bucket += byte / 16 != nibble;
        nibble = byte / 16;
        allow_byte(map, setting, (uint8_t)byte, bucket);
    }
}
