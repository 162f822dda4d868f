/* The race on leaps. */
#include "set/set.h"

/* A runner is one word: from the top, its stop, its start, and the place that it has come to. */
VEC_INLINE size_t runner_start(uint64_t runner)
{
    return (uint16_t)(runner >> 16);
}

VEC_INLINE size_t runner_place(uint64_t runner)
{
    return (uint16_t)runner;
}

/* The race is run in heats of up to this many runners, which bounds the stack that they take. */
enum { HEAT_SIZE = 512 };

struct leapers {
    size_t runner_count, arrival_count;
    uint64_t runners[HEAT_SIZE];
    uint64_t arrivals[HEAT_SIZE]; /* runners as they stood at the end of a pattern */
};

/* In the first round the runners are made from `starts`. */
VEC_INLINE void leap_once(const struct leaps *restrict leaps, struct race *restrict race,
                          const uint16_t *starts, struct leapers *restrict leapers)
{
    const uint64_t first_without_output = (uint64_t)(leaps->root & ~(uint32_t)SPAN_MASK) << 32;
    const uint64_t failed = UINT64_MAX << (32 + STOP_SHIFT);
    const size_t count = leapers->runner_count;
    size_t kept = 0, arrived = leapers->arrival_count;
    for (size_t i = 0; i < count; i++) {
        const uint32_t stop = starts != NULL ? leaps->root : (uint32_t)(leapers->runners[i] >> 32);
        const uint32_t span = stop & SPAN_MASK;
        const uint32_t runner =
            starts != NULL ? starts[i] * 0x10001U : (uint32_t)leapers->runners[i];
        const size_t place = starts != NULL ? starts[i] : runner_place(runner);
        if (UNLIKELY(place + span > race->size)) {
            race->undecided = min_size(race->undecided, runner_start(runner));
            continue;
        }
        const uint64_t bytes = leap_bytes(load_u64(race->window + place), span);
        const struct leap leap = leaps->slots[find_slot(leaps, stop, bytes)];
        const uint64_t to = leap.stops ^ stop; /* in the high half, if the low half is 0 */
        const uint64_t next =
            choose((leap.bytes ^ bytes) | (uint32_t)to, failed, to + (runner + span));
        leapers->runners[kept] = leapers->arrivals[arrived] = next;
        kept += (next >> 32 & SPAN_MASK) != 0;
        arrived += next < first_without_output;
    }
    leapers->runner_count = kept;
    leapers->arrival_count = arrived;
}

/* Apart from the race's other loops, this one keeps its values in registers. */
VEC_FUNCTION NOT_NULL void leap_from_starts(const struct leaps *restrict leaps,
                                            struct race *restrict race, const uint16_t *starts,
                                            struct leapers *restrict leapers)
{
    leap_once(leaps, race, starts, leapers);
}

/* Moves the arrivals into `finds`, whose count stays 0 until its marks are cleared. */
VEC_INLINE void file_arrivals(struct leapers *restrict leapers, const struct race *race,
                              struct finds *restrict finds)
{
    const size_t count = leapers->arrival_count;
    const unsigned shift = race->overlapping ? 0 : 16;
    const size_t back = race->overlapping;
    COUNT_WORK(count);
    if (finds->count == 0)
        clear_marks(finds, race->size);
    for (size_t i = 0; i < count; i++) {
        const size_t place = (uint16_t)(leapers->arrivals[i] >> shift) - back;
        const uint32_t output = (uint32_t)(leapers->arrivals[i] >> (32 + STOP_SHIFT));
        /* Where there is no mark the output is left over from before, and is masked off. */
        const uint32_t mark = (uint32_t)finds->marks[place];
        const uint32_t filed = finds->outputs[place] & mark;
        finds->outputs[place] = output > filed ? output : filed; /* the higher is the longer */
        finds->marks[place] = -1;
    }
    finds->count += count;
    leapers->arrival_count = 0;
}

VEC_FUNCTION void race_on_leaps(const struct leaps *restrict leaps, struct race *restrict race,
                                const struct candidates *candidates, struct finds *restrict finds)
{
    struct leapers leapers;
    leapers.arrival_count = finds->count = 0;
    for (size_t first = 0; first < candidates->count; first += HEAT_SIZE) {
        leapers.runner_count = min_size(candidates->count - first, HEAT_SIZE);
        if (race->any_will_do && leapers.arrival_count > 0)
            break;
        if (leapers.arrival_count > 0)
            file_arrivals(&leapers, race, finds);
        pay_for_round(race, leapers.runner_count);
        leap_from_starts(leaps, race, candidates->starts + first, &leapers);
        while (leapers.runner_count > 0 && !(race->any_will_do && leapers.arrival_count > 0)) {
            if (!pay_for_round(race, leapers.runner_count))
                return;
            if (leapers.arrival_count + leapers.runner_count > HEAT_SIZE) {
                /* Making room is lost work too if the race is abandoned, so it counts as moves. */
                race->moves += leapers.arrival_count;
                file_arrivals(&leapers, race, finds);
            }
            leap_once(leaps, race, NULL, &leapers);
        }
    }
    if (race->any_will_do) {
        finds->count = leapers.arrival_count;
    } else if (leapers.arrival_count + finds->count > 0) {
        file_arrivals(&leapers, race, finds);
        list_finds(finds, race->size);
    }
}
