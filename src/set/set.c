#include "set/set.h"

#include <stdlib.h>

bool kmpx_set_build(struct set *set, const kmpx_bytes *patterns, size_t count, unsigned flags,
                    struct set_choices choices, const struct kernel *kernel)
{
    const struct automaton *const automaton = &set->automaton;
    const bool fold = (flags & KMPX_IGNORE_ASCII_CASE) != 0;
    if (!kmpx_automaton_build(&set->automaton, patterns, count, flags, choices.max_row_bytes))
        return false;
    if (!kmpx_set_filter_build(&set->filter, patterns, count, fold, choices.filter,
                               kernel->map_cycles))
        return false;
    const size_t useful_depth = min_size(set->filter.buckets.longest, MAX_BUCKET_PLACES);
    while (set->row_depth < useful_depth &&
           automaton->level_starts[set->row_depth + 1] <= automaton->row_count)
        set->row_depth++;
    return kmpx_leaps_build(&set->leaps, automaton, &set->filter.grams, patterns);
}

size_t kmpx_set_memory(const struct set *set)
{
    return sizeof *set + set->automaton.memory + set->filter.grams.memory +
           leaps_memory(&set->leaps);
}

void kmpx_set_free(struct set *set)
{
    kmpx_automaton_free(&set->automaton);
    kmpx_grams_free(&set->filter.grams);
    free(set->leaps.slots);
}
