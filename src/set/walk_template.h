/* Runs the automaton over a block, and notes the steps that have matches to report. */
#include "set/set.h"

struct walk {
    size_t size;         /* the bytes to walk, and then those that were */
    uint32_t last_state; /* the state after them */
    size_t event_count;
    uint16_t events[BLOCK_SIZE + 1]; /* the bytes whose step reports */
    uint32_t states[BLOCK_SIZE + 1]; /* for each event i, the states before and after: i, i + 1 */
};

/*
 * Walks only from the candidates, each for as long as it may still match. Stops early at
 * `max_events`. Returns the number of steps.
 */
VEC_FUNCTION size_t walk_candidates(const struct automaton *automaton, const uint8_t *text,
                                    const uint64_t *masks, size_t max_events, struct walk *walk)
{
    const size_t size = walk->size;
    uint32_t state = walk->states[0];
    size_t at = 0, events = 0, steps = 0;
    size_t age = 1; /* the distance back to the latest candidate, or less */

    while (at < size && events < max_events) {
        if (state < automaton->level_starts[age]) {
            /* The partial match is too short to hold any candidate, so it will come to nothing. */
            state = ROOT;
            uint64_t ahead = masks[at / 64] >> at % 64;
            for (; ahead == 0 && (at = (at | 63) + 1) < size; COUNT_WORK(1))
                ahead = masks[at / 64];
            at = ahead != 0 ? min_size(at + lowest_bit(ahead), size) : size;
            if (at == size)
                break;
        }
        age = masks[at / 64] >> at % 64 & 1 ? 1 : age + 1;
        const uint32_t step = take_step(automaton, state, automaton->classes[text[at]]);
        walk->events[events] = (uint16_t)at;
        events += step / REPORTS;
        state = step & STATE_MASK;
        walk->states[++at] = state;
        steps++;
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
 * always comes right within a few bytes, and at worst each byte is walked twice.
 */
VEC_FUNCTION void walk_every_byte(const struct automaton *shared, const uint8_t *text,
                                  struct walk *walk)
{
    /* A local copy, which the stores below cannot be thought to change. */
    const struct automaton automaton = *shared;
    const size_t stretch = walk->size / WALKERS >= MIN_STRETCH ? walk->size / WALKERS : 0;
    uint32_t *const states = walk->states;
    uint32_t walkers[WALKERS] = {states[0]};

    for (size_t i = 0; i < stretch; i++) {
        UNROLLED
        for (size_t w = 0; w < WALKERS; w++) {
            const size_t at = w * stretch + i;
            states[at + 1] = take_step(&automaton, walkers[w], automaton.classes[text[at]]);
            walkers[w] = states[at + 1] & STATE_MASK;
        }
    }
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
}
