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

/* Gives back the end of an array that the automaton keeps. */
ALWAYS_INLINE void *trim_array(struct automaton *automaton, void *array, size_t count,
                               size_t item_size)
{
    void *const trimmed = resize_array(array, count, item_size);
    automaton->memory += count * item_size;
    return trimmed != NULL ? trimmed : array;
}

/* Makes the nodes, labels, levels and outputs, and writes the state in which each output ends. */
bool kmpx_build_trie(struct automaton *automaton, const kmpx_bytes *patterns, size_t count,
                     unsigned flags, uint32_t *end_states);

/* Makes the failure links and the rows. `owners` gives, by state, the first output that ends
 * there or NO_OUTPUT. */
void kmpx_build_links(struct automaton *automaton, const uint32_t *owners);

/* Lists the matches of the states that report, with overlaps or without. */
bool kmpx_build_chains(struct automaton *automaton, const uint32_t *owners,
                       const uint32_t *end_states);
bool kmpx_build_pops(struct automaton *automaton, const uint32_t *owners);

/* Writes a byte for each class: of two cases, the lower. */
ALWAYS_INLINE void list_class_bytes(const struct automaton *automaton, uint8_t bytes[256])
{
    for (size_t byte = 0; byte < 256; byte++)
        bytes[automaton->classes[byte]] = (uint8_t)byte;
}

/* The number of states that report. */
ALWAYS_INLINE size_t reporter_count(const struct automaton *automaton)
{
    return reporter_index(automaton, automaton->state_count);
}

ALWAYS_INLINE bool is_reporter(const struct automaton *automaton, uint32_t state)
{
    const struct node node = automaton->nodes[state];
    return ((node.first_child | node.failure) & REPORTS) != 0;
}

#endif
