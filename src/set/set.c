#include "set/set.h"

#include <stdlib.h>

/* Guesses how far apart candidates lie. Grams are chosen for sets that have many. */
static size_t candidate_gap(const struct set_filter *filter)
{
    const double rate = filter->grams.plan.stride > 0 ? 1 : filter->buckets.plan.hit_rate;
    return rate * BLOCK_SIZE > 1 ? (size_t)(1 / rate) : BLOCK_SIZE;
}

/*
 * Short words make most starts candidates. Then cells are up to twice as fast as leaps, once those
 * outgrow the first caches. Leaps need fewer rounds, and so still win in short texts, until the set
 * is so large that they are not worth their memory.
 */
enum { MAX_SHORTEST_FOR_CELLS = 3, MIN_STATES_FOR_CELLS = 1 << 14, MAX_STATES_FOR_BOTH = 1 << 18 };

static bool build_tries(struct set *set, const uint32_t *owners, enum trie_choice choice)
{
    const struct automaton *const automaton = &set->automaton;
    const bool suits_cells = automaton->state_count >= MIN_STATES_FOR_CELLS &&
                             automaton->outputs[1].size <= MAX_SHORTEST_FOR_CELLS;
    if ((choice == BEST_TRIE ? suits_cells : choice == PREFER_CELLS) &&
        !kmpx_cells_build(&set->cells, automaton, owners))
        return false;
    if (has_runners(set) &&
        (choice == PREFER_CELLS || automaton->state_count > MAX_STATES_FOR_BOTH))
        return true;
    return kmpx_leaps_build(&set->leaps, automaton, owners, BLOCK_SIZE);
}

NO_INLINE bool kmpx_set_build(struct set *set, const kmpx_bytes *patterns, size_t count,
                              unsigned flags, struct set_choices choices,
                              const struct kernel *kernel)
{
    set->fold = (flags & KMPX_IGNORE_ASCII_CASE) != 0;
    set->first_spacing = VEC_SIZE * SPACING_MATCHES;
    uint32_t *const owners =
        kmpx_automaton_build(&set->automaton, patterns, count, flags, choices.max_row_bytes);
    const bool built =
        owners != NULL && (choices.filter == NO_FILTER || build_tries(set, owners, choices.trie));
    free(owners);
    if (!built || !has_runners(set))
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
    return sizeof *set + set->automaton.memory + set->filter.memory + set->leaps.memory +
           set->cells.memory;
}

void kmpx_set_free(struct set *set)
{
    kmpx_automaton_free(&set->automaton);
    kmpx_set_filter_free(&set->filter);
    kmpx_leaps_free(&set->leaps);
    kmpx_cells_free(&set->cells);
}
