/* Runs the automaton over a block, and notes the steps that have matches to report. */
#include "set/set.h"

struct walk {
    uint64_t offset; /* in the whole input */
    size_t size;
    size_t event_count;
    uint16_t events[BLOCK_SIZE + 1]; /* the bytes whose step reports */
    uint32_t states[BLOCK_SIZE + 1]; /* before each byte, and after the last */
};

/* Each step waits for the last one's load, so this many stretches are walked side by side. */
#define WALKERS 8

/* In shorter stretches, mending the seams costs more than walking side by side gains. */
#define MIN_STRETCH 16

/* The step from `state` over the byte at `at` in the walk. */
VEC_INLINE uint32_t walk_one_byte(const struct automaton *automaton, const uint8_t *text,
                                  const struct walk *walk, size_t at, uint32_t state)
{
    const uint32_t step = take_step(automaton, state & STATE_MASK, automaton->classes[text[at]]);
    return is_inside_unit(walk->offset + at, automaton->unit_size) ? begin_no_match(automaton, step)
                                                                   : step;
}

/* A stretch is whole units, so the walkers are all inside one at the same time. */
VEC_INLINE void walk_stretches(const struct automaton *automaton, const uint8_t *text,
                               size_t stretch, struct walk *restrict walk, bool all_have_rows)
{
    uint32_t *const states = walk->states;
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
        if (LIKELY(!is_inside_unit(walk->offset + i, automaton->unit_size)))
            continue;
        UNROLLED
        for (size_t w = 0; w < WALKERS; w++) {
            uint32_t *const step = &states[w * stretch + i + 1];
            *step = begin_no_match(automaton, *step);
            walkers[w] = *step & STATE_MASK;
        }
    }
}

/* Walks again from `at`, whose state is right, until the states agree with those already there. */
VEC_INLINE void mend_seam(const struct automaton *automaton, const uint8_t *text, size_t at,
                          size_t end, struct walk *walk)
{
    uint32_t *const states = walk->states;
    for (bool agree = false; at < end && !agree; at++) {
        const uint32_t step = walk_one_byte(automaton, text, walk, at, states[at]);
        agree = ((step ^ states[at + 1]) & STATE_MASK) == 0;
        states[at + 1] = step;
    }
}

/*
 * All stretches but the first start from the root, which is a guess. It nearly always comes right
 * within a few bytes, and at worst each byte is walked twice.
 */
VEC_FUNCTION void walk_side_by_side(const struct automaton *automaton, const uint8_t *text,
                                    size_t stretch, struct walk *restrict walk)
{
    if (automaton->row_count == automaton->state_count)
        walk_stretches(automaton, text, stretch, walk, true);
    else
        walk_stretches(automaton, text, stretch, walk, false);
    for (size_t w = 1; w < WALKERS; w++)
        mend_seam(automaton, text, w * stretch, (w + 1) * stretch, walk);
}

/* Takes a walk that has its offset, its size and its first state. */
VEC_INLINE void walk_every_byte(const struct automaton *automaton, const uint8_t *text,
                                struct walk *restrict walk)
{
    const size_t share = walk->size / WALKERS & ~(automaton->unit_size - 1);
    const size_t stretch = share >= MIN_STRETCH ? share : 0;
    size_t at = 0, events = 0;
    if (stretch > 0)
        walk_side_by_side(automaton, text, stretch, walk);
    UNROLLED
    for (; at < WALKERS * stretch; at++) {
        walk->events[events] = (uint16_t)at;
        events += walk->states[at + 1] / REPORTS;
    }
    for (uint32_t step = walk->states[at]; at < walk->size; at++) {
        step = walk_one_byte(automaton, text, walk, at, step);
        walk->states[at + 1] = step;
        walk->events[events] = (uint16_t)at;
        events += step / REPORTS;
    }
    walk->event_count = events;
}
