#include "set/set.h"

#include <stdlib.h>

/* Guesses how far apart candidates lie. Grams are chosen for sets that have many. */
static size_t candidate_gap(const struct set_filter *filter)
{
    const double rate = filter->grams.plan.stride > 0 ? 1 : filter->buckets.plan.hit_rate;
    return rate * BLOCK_SIZE > 1 ? (size_t)(1 / rate) : BLOCK_SIZE;
}

/*
 * Short words make most starts candidates, and then cells are up to twice as fast as leaps that
 * outgrow the cache. Otherwise leaps win, most of all in short texts, by needing fewer rounds.
 */
static bool suits_cells(const struct automaton *automaton)
{
    enum { MIN_STATES = 1 << 15, MAX_SHORTEST = 3 };
    return automaton->state_count >= MIN_STATES && automaton->outputs[1].size <= MAX_SHORTEST;
}

static bool build_trie_for_runners(struct set *set, const uint32_t *owners, enum trie_choice choice)
{
    const bool wants_cells =
        choice == BEST_TRIE ? suits_cells(&set->automaton) : choice == PREFER_CELLS;
    if (wants_cells && !kmpx_cells_build(&set->cells, &set->automaton, owners))
        return false;
    return has_runners(set) || kmpx_leaps_build(&set->leaps, &set->automaton, owners, BLOCK_SIZE);
}

bool kmpx_set_build(struct set *set, const kmpx_bytes *patterns, size_t count, unsigned flags,
                    struct set_choices choices, const struct kernel *kernel)
{
    set->fold = (flags & KMPX_IGNORE_ASCII_CASE) != 0;
    set->first_spacing = VEC_SIZE * SPACING_MATCHES;
    uint32_t *const owners =
        kmpx_automaton_build(&set->automaton, patterns, count, flags, choices.max_row_bytes);
    const bool built = owners != NULL && (choices.filter == NO_FILTER ||
                                          build_trie_for_runners(set, owners, choices.trie));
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
