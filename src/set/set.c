#include "set/set.h"

#include <stdlib.h>

/* Guesses how far apart candidates lie. Grams are chosen for sets that have many. */
static size_t candidate_gap(const struct set_filter *filter)
{
    const double rate = filter->grams.plan.stride > 0 ? 1 : filter->buckets.plan.hit_rate;
    return rate * BLOCK_SIZE > 1 ? (size_t)(1 / rate) : BLOCK_SIZE;
}

bool kmpx_set_build(struct set *set, const kmpx_bytes *patterns, size_t count, unsigned flags,
                    struct set_choices choices, const struct kernel *kernel)
{
    set->fold = (flags & KMPX_IGNORE_ASCII_CASE) != 0;
    set->first_spacing = VEC_SIZE * SPACING_MATCHES;
    uint32_t *const owners =
        kmpx_automaton_build(&set->automaton, patterns, count, flags, choices.max_row_bytes);
    const bool built =
        owners != NULL && (choices.filter == NO_FILTER ||
                           kmpx_leaps_build(&set->leaps, &set->automaton, owners, BLOCK_SIZE));
    free(owners);
    if (!built || set->leaps.slots == NULL)
        return built;
    if (!kmpx_set_filter_build(&set->filter, patterns, count, set->fold, choices.filter, kernel))
        return false;
    const size_t gap = candidate_gap(&set->filter);
    set->glance_size = gap / 2;
    set->first_spacing = max_size(4 * gap, VEC_SIZE / 2) * SPACING_MATCHES;
    return true;
}

size_t kmpx_set_memory(const struct set *set)
{
    return sizeof *set + set->automaton.memory + set->filter.memory + set->leaps.memory;
}

void kmpx_set_free(struct set *set)
{
    kmpx_automaton_free(&set->automaton);
    kmpx_set_filter_free(&set->filter);
    kmpx_leaps_free(&set->leaps);
}
