/*
 * A set is compiled from its patterns in sorted order. That is the order of a walk down their trie,
 * and what each shares with the one before says where it branches off. So the tries are written
 * straight into their final form, and no trie of pointers is ever needed.
 */
#ifndef KMPX_SET_SORT_H
#define KMPX_SET_SORT_H

#include <kmpx.h>

#include "base.h"

struct sorted_pattern {
    uint32_t index, size;
    uint32_t shared; /* the length of its common prefix with the one before, or 0 for the first */
    uint32_t output; /* set when the automaton is built */
};

/* A prefix comes before what extends it, and equal patterns are in order of index. */
struct sorted_set {
    const kmpx_bytes *patterns; /* by index */
    bool fold;
    size_t count;
    struct sorted_pattern *items;
};

/*
 * Sorts valid patterns, and leaves out those that can never match. Returns false if memory runs
 * out. Either way the caller frees the items.
 */
bool kmpx_sort_set(struct sorted_set *sorted, const kmpx_bytes *patterns, size_t count,
                   unsigned flags);

/*
 * The bytes of an item, for a caller that goes through them in order. They lie anywhere in memory,
 * so this asks the cache for those of later items, and further ahead for their addresses.
 */
ALWAYS_INLINE const uint8_t *sorted_bytes(const struct sorted_set *sorted, size_t item)
{
    enum { ITEMS_AHEAD = 8 };
    const struct sorted_pattern *const items = sorted->items;
    if (item + 2 * ITEMS_AHEAD < sorted->count) {
        const kmpx_bytes *const soon = &sorted->patterns[items[item + ITEMS_AHEAD].index];
        prefetch(&sorted->patterns[items[item + 2 * ITEMS_AHEAD].index], 0);
        prefetch(soon->data, 0);
        prefetch(soon->data, soon->size - 1);
    }
    return sorted->patterns[items[item].index].data;
}

#endif
