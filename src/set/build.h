/* The stages of building an automaton. Each returns false if memory runs out. */
#ifndef KMPX_SET_BUILD_H
#define KMPX_SET_BUILD_H

#include <stdlib.h>

#include "set/automaton.h"

/* Resizes an array, or makes one from null. Returns null, leaving it as it was, on failure. */
ALWAYS_INLINE void *resize_array(void *array, size_t count, size_t item_size)
{
    return count < SIZE_MAX / item_size ? realloc(array, max_size(count, 1) * item_size) : NULL;
}

/* An array that the automaton keeps. */
ALWAYS_INLINE void *keep_array(struct automaton *automaton, size_t count, size_t item_size)
{
    automaton->memory += count * item_size;
    return resize_array(NULL, count, item_size);
}

/* Makes the classes, nodes, labels, levels and outputs, and writes where each output ends. */
bool kmpx_build_trie(struct automaton *automaton, const struct sorted_set *sorted,
                     uint32_t *end_states);

/* Makes the failure links and the rows. */
void kmpx_build_links(struct automaton *automaton, const uint32_t *end_states);

/* Lists the matches of the states that report, with overlaps or without. */
bool kmpx_build_chains(struct automaton *automaton, const uint32_t *end_states);
bool kmpx_build_pops(struct automaton *automaton, const uint32_t *end_states);

/* The number of states that report. */
ALWAYS_INLINE size_t reporter_count(const struct automaton *automaton)
{
    return reporter_index(automaton, automaton->state_count);
}

ALWAYS_INLINE bool is_reporter(const struct automaton *automaton, uint32_t state)
{
    return (automaton->reporters[state / 64].states >> state % 64 & 1) != 0;
}

/* Goes through the states that report, in order. It starts zeroed, but for `end_states`. */
struct reporter_walk {
    const uint32_t *end_states;
    size_t groups_read;
    uint64_t unread; /* in the last of those groups */
    uint32_t state;
    uint32_t first_output,
        end_output; /* of the patterns that end in the state, which may be none */
};

/* There must be another. */
ALWAYS_INLINE void next_reporter(const struct automaton *automaton, struct reporter_walk *walk)
{
    while (walk->unread == 0)
        walk->unread = automaton->reporters[walk->groups_read++].states;
    walk->state = (uint32_t)(64 * (walk->groups_read - 1) + lowest_bit(walk->unread));
    walk->unread &= walk->unread - 1;
    walk->first_output = (uint32_t)max_size(walk->end_output, NO_OUTPUT + 1);
    /* The first test takes no branch, and only equal patterns pass the second. */
    walk->end_output = walk->first_output + (walk->end_states[walk->first_output] == walk->state);
    while (UNLIKELY(walk->end_states[walk->end_output] == walk->state))
        walk->end_output++;
}

#endif
