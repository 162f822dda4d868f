/* Runs the automaton over a block, and notes the steps that have matches to report. */
#include "set/set.h"

struct walk {
    size_t size;         /* the bytes to walk, and then those that were */
    uint32_t last_state; /* the state after them */
    size_t event_count;
    uint16_t events[BLOCK_SIZE + 1]; /* the bytes whose step reports */
    uint32_t states[BLOCK_SIZE + 1]; /* for each event i, the states before and after: i, i + 1 */
};

/* Fetches what the next step from a state without a row is likely to read. */
VEC_INLINE void prefetch_children(const struct automaton *automaton, uint32_t state)
{
    const uint32_t child = first_child(automaton, state);
    prefetch(&automaton->labels[child], 0);
    prefetch(&automaton->nodes[child], 0);
    prefetch(&automaton->nodes[failure_of(automaton, state)], 0);
}

/* The candidates of a block, in order, and for each the first step of a walk from it. */
struct openings {
    size_t count;
    uint16_t starts[BLOCK_SIZE + LISTING_GROUP];
    uint8_t depths[BLOCK_SIZE]; /* the bytes that the step passes */
    uint32_t steps[BLOCK_SIZE];
};

#define LEAP_BATCH 64

/* These loops' loads do not depend on each other, so their cache misses overlap. */
VEC_FUNCTION void take_leaps(const struct set *set, const uint8_t *text, size_t size,
                             size_t available, struct openings *restrict openings)
{
    const struct automaton *const automaton = &set->automaton;
    const struct leap *slots[LEAP_BATCH];
    size_t count = openings->count;
    while (count > 0 && available - openings->starts[count - 1] < MAX_GRAM_SIZE)
        count--;
    for (size_t first = 0; first < count; first += LEAP_BATCH) {
        const size_t batch = min_size(count - first, LEAP_BATCH);
        COUNT_WORK(batch);
        for (size_t i = 0; i < batch; i++) {
            slots[i] = leap_slots(
                &set->leaps, prefix_hash(&set->filter.grams, text + openings->starts[first + i]));
            prefetch(slots[i], 0);
            prefetch(slots[i], LEAP_CHOICES * sizeof(struct leap) - 1);
        }
        for (size_t i = first; i < first + batch; i++) {
            const size_t start = openings->starts[i];
            const struct leap *leap = slots[i - first];
            uint32_t step = openings->steps[i], depth = 1;
            UNROLLED
            for (size_t choice = 0; choice < LEAP_CHOICES; choice++, leap++) {
                const uint32_t taken =
                    0 - (uint32_t)(leap_fits(leap, text + start, set->leaps.fold) &
                                   (start + leap->depth <= size));
                step ^= (step ^ leap->step) & taken;
                depth ^= (depth ^ leap->depth) & taken;
            }
            openings->steps[i] = step;
            openings->depths[i] = (uint8_t)depth;
            prefetch(&automaton->nodes[step & STATE_MASK], 0);
        }
    }
    for (size_t i = 0; i < count; i++)
        prefetch_children(automaton, openings->steps[i] & STATE_MASK);
}

/* The step when only the state's own start is a candidate, so that no failure link can matter. */
VEC_INLINE uint32_t take_lone_step(const struct automaton *automaton, uint32_t state, uint8_t label)
{
    COUNT_WORK(1);
    const uint32_t child = find_child(automaton, state, label);
    return child != ROOT ? child | (automaton->nodes[child].first_child & REPORTS)
                         : ROOT | (automaton->nodes[state].failure & REPORTS);
}

/*
 * Walks only from the candidates, each for as long as it may still match. Stops early at
 * `max_events`. Returns the number of steps.
 */
VEC_FUNCTION size_t walk_candidates(const struct set *set, const uint8_t *text, size_t available,
                                    const uint64_t *masks, size_t max_events, struct walk *walk)
{
    const struct automaton *const automaton = &set->automaton;
    const size_t size = walk->size;
    struct openings openings;
    openings.count = list_starts(masks, (size + VEC_SIZE - 1) / VEC_SIZE, openings.starts);
    while (openings.count > 0 && openings.starts[openings.count - 1] >= size)
        openings.count--;
    openings.starts[openings.count] = (uint16_t)size;
    for (size_t i = 0; i < openings.count; i++) {
        openings.steps[i] = automaton->rows[automaton->classes[text[openings.starts[i]]]];
        openings.depths[i] = 1;
    }
    if (set->leaps.count > 0)
        take_leaps(set, text, size, available, &openings);

    uint32_t state = walk->states[0];
    size_t at = 0, events = 0, steps = 0, next = 0;
    size_t latest = SIZE_MAX; /* the last candidate before `at`; at first, as late as can be */
    for (; at < size && events < max_events; steps++) {
        COUNT_WORK(1);
        while (openings.starts[next] < at)
            latest = openings.starts[next++];
        const uint32_t *const level = &automaton->level_starts[at - latest];
        const uint8_t label = automaton->classes[text[at]];
        uint32_t step;
        if (state < level[0]) {
            /* The partial match is too short to hold any candidate, so it will come to nothing. */
            state = ROOT;
            at = openings.starts[next];
            if (at == size)
                break;
            step = openings.steps[next];
            latest = at;
            at += openings.depths[next++] - 1U;
        } else if (state >= automaton->row_count && state < level[1] &&
                   openings.starts[next] > at) {
            step = take_lone_step(automaton, state, label);
        } else {
            step = take_step(automaton, state, label);
        }
        walk->events[events] = (uint16_t)at;
        events += step / REPORTS;
        state = step & STATE_MASK;
        walk->states[++at] = state;
    }
    walk->size = at;
    walk->last_state = state;
    walk->event_count = events;
    return steps;
}

/* Each step waits for the last one's load, so this many stretches are walked side by side. */
#define WALKERS 8

/* In shorter stretches, mending the seams costs more than walking side by side gains. */
#define MIN_STRETCH 16

VEC_INLINE void walk_stretches(const struct automaton *automaton, const uint8_t *text,
                               size_t stretch, uint32_t *states, bool all_have_rows)
{
    uint32_t walkers[WALKERS] = {states[0]};
    for (size_t i = 0; i < stretch; i++) {
        UNROLLED
        for (size_t w = 0; w < WALKERS; w++) {
            const size_t at = w * stretch + i;
            const uint8_t label = automaton->classes[text[at]];
            states[at + 1] = all_have_rows ? take_row_step(automaton, walkers[w], label)
                                           : take_step(automaton, walkers[w], label);
            walkers[w] = states[at + 1] & STATE_MASK;
            /* A misprediction in the other walkers' turns then hides this one's cache misses. */
            if (!all_have_rows && walkers[w] >= automaton->row_count)
                prefetch_children(automaton, walkers[w]);
        }
    }
}

/* Walks again from `at`, whose state is right, until the states agree with those already there. */
VEC_INLINE void mend_seam(const struct automaton *automaton, const uint8_t *text, size_t at,
                          size_t end, uint32_t *states)
{
    for (bool agree = false; at < end && !agree; at++) {
        const uint32_t step =
            take_step(automaton, states[at] & STATE_MASK, automaton->classes[text[at]]);
        agree = ((step ^ states[at + 1]) & STATE_MASK) == 0;
        states[at + 1] = step;
    }
}

/*
 * Walks every byte. All stretches but the first start from the root, which is a guess. It nearly
 * always comes right within a few bytes, and at worst each byte is walked twice. Returns the
 * number of steps from states that have no row.
 */
VEC_FUNCTION size_t walk_every_byte(const struct automaton *shared, const uint8_t *text,
                                    struct walk *walk)
{
    /* A local copy, which the stores below cannot be thought to change. */
    const struct automaton automaton = *shared;
    const size_t stretch = walk->size / WALKERS >= MIN_STRETCH ? walk->size / WALKERS : 0;
    uint32_t *const states = walk->states;

    if (automaton.row_count == automaton.state_count)
        walk_stretches(&automaton, text, stretch, states, true);
    else
        walk_stretches(&automaton, text, stretch, states, false);
    for (size_t w = 1; stretch > 0 && w < WALKERS; w++)
        mend_seam(&automaton, text, w * stretch, (w + 1) * stretch, states);
    for (size_t at = WALKERS * stretch; at < walk->size; at++)
        states[at + 1] =
            take_step(&automaton, states[at] & STATE_MASK, automaton.classes[text[at]]);

    size_t events = 0;
    UNROLLED
    for (size_t at = 0; at < walk->size; at++) {
        walk->events[events] = (uint16_t)at;
        events += states[at + 1] / REPORTS;
    }
    walk->last_state = states[walk->size] & STATE_MASK;
    walk->event_count = events;

    uint32_t trie_steps = 0;
    for (size_t at = 0; automaton.row_count < automaton.state_count && at < walk->size; at++)
        trie_steps += (states[at] & STATE_MASK) >= automaton.row_count;
    return trie_steps;
}
