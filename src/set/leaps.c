/* Lists the leaps, going down the trie along each sorted pattern from where it branches off. */
#include "set/leaps.h"

#include "set/build.h"

struct placed_stop {
    uint32_t stop, depth;
};

struct lister {
    const struct sorted_set *sorted;
    size_t max_depth;
    uint32_t next_number;
    struct placed_stop *last; /* of an array: the stops from the root along the latest pattern */
    struct leap_list *list;
};

/*
 * The stop at `depth` in an item, which is the first to pass it. The others that do follow that
 * item. A pattern is looked at once for each stop along it, so the time is linear.
 */
static struct placed_stop make_stop(struct lister *lister, size_t item, uint32_t depth)
{
    const struct sorted_pattern *const items = lister->sorted->items;
    /* A pattern that ends here wraps round to the greatest distance. */
    uint32_t nearest_end = items[item].size - depth - 1;
    for (size_t i = item + 1; i < lister->sorted->count && items[i].shared >= depth; i++)
        nearest_end = (uint32_t)min_size(nearest_end, items[i].size - depth - 1);
    const uint32_t span = (uint32_t)min_size(nearest_end + 1, MAX_SPAN);
    const uint32_t number = items[item].size == depth ? items[item].output : lister->next_number++;
    return (struct placed_stop){number << STOP_SHIFT | span, depth};
}

/* Lists the leaps along an item that no item before it has. */
static bool add_leaps(struct lister *lister, size_t item)
{
    const struct sorted_pattern pattern = lister->sorted->items[item];
    const uint8_t *const bytes = sorted_bytes(lister->sorted, item);
    struct leap_list *const list = lister->list;
    const size_t end = min_size(pattern.size, lister->max_depth);
    if (list->count + end > list->capacity) {
        list->capacity = 2 * (list->count + end);
        struct leap *const leaps = resize_array(list->leaps, list->capacity, sizeof *leaps);
        if (leaps == NULL)
            return false;
        list->leaps = leaps;
    }
    while (lister->last->depth > pattern.shared)
        lister->last--;
    for (struct placed_stop from = *lister->last; from.depth < end; from = *lister->last) {
        const uint32_t span = from.stop & SPAN_MASK;
        if (from.depth + span > end)
            break;
        const uint64_t word = load_u64_partial(bytes + from.depth, pattern.size - from.depth);
        *++lister->last = make_stop(lister, item, from.depth + span);
        list->leaps[list->count++] =
            (struct leap){leap_bytes(lister->sorted->fold ? fold_word(word) : word, span),
                          (uint64_t)lister->last->stop << 32 | from.stop};
    }
    return true;
}

bool kmpx_leaps_list(struct leap_list *list, const struct automaton *automaton,
                     const struct sorted_set *sorted, size_t max_depth)
{
    if (sorted->count == 0 ||
        automaton->output_count + automaton->state_count > UINT32_MAX >> STOP_SHIFT)
        return true;
    struct placed_stop *const stops =
        resize_array(NULL, min_size(automaton->max_depth, max_depth) + 1, sizeof *stops);
    struct lister lister = {sorted, max_depth, automaton->output_count, stops, list};
    bool built = stops != NULL;
    if (built) {
        stops[0] = make_stop(&lister, 0, 0);
        list->root = stops[0].stop;
    }
    for (size_t item = 0; built && item < sorted->count; item++)
        built = add_leaps(&lister, item);
    free(stops);
    return built;
}

void kmpx_leaps_free(struct leaps *leaps)
{
    free(leaps->slots);
}
