/*
 * Sends a runner along the leaps from each of a block's candidates. In a round every runner takes
 * one leap, and those that fail drop out. No branch depends on the text, and no runner waits for
 * another, so their cache misses overlap.
 */
#include "set/set.h"

/* A runner is one word: from the top, its stop, its start, and the place that it has come to. */
VEC_INLINE uint64_t make_runner(uint32_t stop, size_t start)
{
    return (uint64_t)stop << 32 | (uint64_t)start << 16 | start;
}

VEC_INLINE size_t runner_start(uint64_t runner)
{
    return (uint16_t)(runner >> 16);
}

VEC_INLINE size_t runner_place(uint64_t runner)
{
    return (uint16_t)runner;
}

/*
 * The longest match at each of some places in a block. With overlaps a place is a match's last
 * byte, and without, its first.
 */
struct finds {
    size_t count;
    uint16_t places[BLOCK_SIZE + VEC_SIZE]; /* in order */
    uint32_t outputs[BLOCK_SIZE];           /* by place */
};

struct race {
    size_t runner_count, arrival_count;
    size_t
        undecided; /* the first start of a runner that met the block's end, or the block's size */
    uint64_t runners[BLOCK_SIZE];
    uint64_t arrivals[BLOCK_SIZE]; /* runners as they stood at the end of a pattern */
};

/* In the first round the runners are made from `starts`. */
VEC_INLINE void run_round(const struct leaps *shared, const uint8_t *window, size_t size,
                          const uint16_t *starts, struct race *restrict race)
{
    const struct leaps leaps = *shared;
    const size_t count = race->runner_count;
    uint64_t *kept = race->runners, *arrival = race->arrivals + race->arrival_count;
    uint32_t stranded = (uint32_t)race->undecided << 16;
    COUNT_WORK(count);
    for (size_t i = 0; i < count; i++) {
        const uint64_t runner =
            starts != NULL ? make_runner(leaps.root, starts[i]) : race->runners[i];
        const uint32_t stop = starts != NULL ? leaps.root : (uint32_t)(runner >> 32);
        const uint32_t span = stop & SPAN_MASK, moved = (uint32_t)runner + span;
        if (UNLIKELY(runner_place(moved) > size)) {
            stranded = moved < stranded ? moved : stranded;
            continue;
        }
        const uint64_t bytes =
            load_u64(window + runner_place(runner)) & UINT64_MAX >> (0 - 8 * span) % 64;
        const struct leap *const leap = find_leap(&leaps, stop, bytes);
        const bool fits = ((leap->bytes ^ bytes) | (leap->from ^ stop)) == 0;
        const uint32_t to = leap->to & (0 - (uint32_t)fits);
        *kept = *arrival = (uint64_t)to << 32 | moved;
        kept += (to & SPAN_MASK) != 0;
        arrival += to - 1 < (leaps.root & ~(uint32_t)SPAN_MASK) - 1;
    }
    race->runner_count = (size_t)(kept - race->runners);
    race->arrival_count = (size_t)(arrival - race->arrivals);
    race->undecided = runner_start(stranded);
}

/* Moves the arrivals into `finds`, and sets a bit for each one's place. */
VEC_INLINE void file_arrivals(struct race *race, uint64_t *restrict masks,
                              struct finds *restrict finds, bool overlapping)
{
    const size_t count = race->arrival_count;
    COUNT_WORK(count);
    for (size_t i = 0; i < count; i++) {
        const uint64_t runner = race->arrivals[i];
        const size_t place = overlapping ? runner_place(runner) - 1 : runner_start(runner);
        uint32_t output = (uint32_t)(runner >> (32 + STOP_SHIFT));
        /* From one start, a later arrival is longer. At one end, the higher output is. */
        if (overlapping) {
            const uint32_t is_filed = (uint32_t)(masks[place / 64] >> place % 64) & 1;
            const uint32_t filed = finds->outputs[place] & (0 - is_filed);
            output = output > filed ? output : filed;
        }
        finds->outputs[place] = output;
        masks[place / 64] |= UINT64_C(1) << place % 64;
    }
    race->arrival_count = 0;
}

/* A round costs about as much as this many leaps, besides its own. */
#define LEAPS_PER_ROUND 4

/* Runners from nearby starts may pass the same bytes, so they are stopped past this many leaps for
 * each byte of the block. The largest dictionaries take half as many. */
#define LEAPS_PER_BYTE 8
#define SPARE_LEAPS 64

struct outcome {
    size_t leaps; /* SIZE_MAX if the runners were stopped */
    size_t undecided;
};

/* If `any_will_do`, the finds may be any of the matches, as long as there is one. */
VEC_INLINE struct outcome run_from(const struct leaps *leaps, const struct candidates *candidates,
                                   size_t size, struct finds *finds, bool overlapping,
                                   bool any_will_do)
{
    struct race race;
    race.runner_count = candidates->count;
    race.arrival_count = 0;
    race.undecided = size;
    uint64_t masks[BLOCK_VECTORS] = {0};
    size_t spent = race.runner_count;
    run_round(leaps, candidates->window, size, candidates->starts, &race);
    while (race.runner_count > 0 && !(any_will_do && race.arrival_count > 0)) {
        spent += race.runner_count + LEAPS_PER_ROUND;
        if (spent > LEAPS_PER_BYTE * size + SPARE_LEAPS)
            return (struct outcome){.leaps = SIZE_MAX};
        if (race.arrival_count + race.runner_count > BLOCK_SIZE)
            file_arrivals(&race, masks, finds, overlapping);
        run_round(leaps, candidates->window, size, NULL, &race);
    }
    if (any_will_do) {
        finds->count = race.arrival_count;
    } else {
        file_arrivals(&race, masks, finds, overlapping);
        finds->count = list_places(masks, vectors_in(size), finds->places);
    }
    return (struct outcome){spent, race.undecided};
}
