/* Runs the automaton over a block, and notes the steps that have matches to report. */
#include "set/set.h"

struct walk {
    size_t size;
    size_t event_count;
    uint16_t events[BLOCK_SIZE + 1]; /* the bytes whose step reports */
    uint32_t states[BLOCK_SIZE + 1]; /* before each byte, and after the last */
};

/* Each step waits for the last one's load, so this many stretches are walked side by side. */
#define WALKERS 8

/* In shorter stretches, mending the seams costs more than walking side by side gains. */
#define MIN_STRETCH 16

VEC_INLINE void walk_stretches(const struct automaton *automaton, const uint8_t *text,
                               size_t stretch, uint32_t *restrict states, bool all_have_rows)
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
 * All stretches but the first start from the root, which is a guess. It nearly always comes right
 * within a few bytes, and at worst each byte is walked twice.
 */
VEC_FUNCTION void walk_side_by_side(const struct automaton *automaton, const uint8_t *text,
                                    size_t stretch, uint32_t *restrict states)
{
    if (automaton->row_count == automaton->state_count)
        walk_stretches(automaton, text, stretch, states, true);
    else
        walk_stretches(automaton, text, stretch, states, false);
    for (size_t w = 1; w < WALKERS; w++)
        mend_seam(automaton, text, w * stretch, (w + 1) * stretch, states);
}

/* Takes a walk that has its size and its first state. */
VEC_INLINE void walk_every_byte(const struct automaton *automaton, const uint8_t *text,
                                struct walk *restrict walk)
{
    const size_t stretch = walk->size / WALKERS >= MIN_STRETCH ? walk->size / WALKERS : 0;
    size_t at = 0, events = 0;
    if (stretch > 0)
        walk_side_by_side(automaton, text, stretch, walk->states);
    UNROLLED
    for (; at < WALKERS * stretch; at++) {
        walk->events[events] = (uint16_t)at;
        events += walk->states[at + 1] / REPORTS;
    }
    for (uint32_t step = walk->states[at]; at < walk->size; at++) {
        step = take_step(automaton, step & STATE_MASK, automaton->classes[text[at]]);
        walk->states[at + 1] = step;
        walk->events[events] = (uint16_t)at;
        events += step / REPORTS;
    }
    walk->event_count = events;
}
