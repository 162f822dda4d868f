/* Builds an automaton stage by stage. */
#include "set/build.h"

/* Deeper states are each visited too seldom to keep a row in the cache. */
enum { MAX_ROWS = 1 << 14 };

/*
 * Finding the links takes a step for every state, so a huge set repays more rows while that lasts.
 * With this many, 19 steps in 20 are one look-up for a list of hashes. They take less memory than
 * the list of leaps did, which is gone by then.
 */
enum { LENT_ROW_BYTES_PER_STATE = 2 };

/* No state before `first_end` reports. */
static bool index_reporters(struct automaton *automaton, uint32_t first_end)
{
    const size_t groups = automaton->state_count / 64 + 1;
    automaton->reporters = keep_array(automaton, groups, sizeof *automaton->reporters);
    if (automaton->reporters == NULL)
        return false;
    uint32_t before = 0;
    for (uint32_t group = 0, state = first_end; group < groups; group++) {
        uint64_t states = 0;
        for (const size_t end = min_size(64 * (group + 1), automaton->state_count); state < end;
             state++) {
            const struct node node = automaton->nodes[state];
            states |= (uint64_t)((node.first_child | node.failure) / REPORTS) << state % 64;
        }
        automaton->reporters[group] = (struct reporters){states, before};
        before += (uint32_t)count_bits(states);
    }
    return true;
}

bool kmpx_automaton_finish(struct automaton *automaton, const uint32_t *end_states,
                           size_t max_row_bytes)
{
    const size_t row_size = automaton->class_count * sizeof *automaton->rows;
    const size_t states = automaton->state_count;
    const size_t kept_rows =
        min_size(min_size(states, MAX_ROWS), max_size(max_row_bytes / row_size, 1));
    automaton->row_count =
        (uint32_t)max_size(kept_rows, states * LENT_ROW_BYTES_PER_STATE / row_size);
    automaton->rows = resize_array(NULL, automaton->row_count, row_size);
    if (automaton->rows == NULL)
        return false;
    kmpx_build_links(automaton, end_states);
    if (automaton->row_count > kept_rows) {
        uint32_t *const rows = resize_array(automaton->rows, kept_rows, row_size);
        if (rows == NULL)
            return false;
        automaton->rows = rows;
        automaton->row_count = (uint32_t)kept_rows;
    }
    automaton->memory += kept_rows * row_size;
    return index_reporters(automaton, end_states[NO_OUTPUT + 1]) &&
           (automaton->overlapping ? kmpx_build_chains(automaton, end_states)
                                   : kmpx_build_pops(automaton, end_states));
}

uint32_t *kmpx_automaton_begin(struct automaton *automaton, const struct sorted_set *sorted,
                               unsigned flags)
{
    *automaton = (struct automaton){.overlapping = (flags & KMPX_NON_OVERLAPPING) == 0,
                                    .unit_size = unit_size_of(flags),
                                    .unit_starts = unit_starts_of(unit_size_of(flags))};
    uint32_t *const end_states = resize_array(NULL, sorted->count + 2, sizeof *end_states);
    if (end_states != NULL && kmpx_build_trie(automaton, sorted, end_states))
        return end_states;
    free(end_states);
    return NULL;
}

void kmpx_automaton_free(struct automaton *automaton)
{
    free(automaton->rows);
    free(automaton->nodes);
    free(automaton->labels);
    free(automaton->level_starts);
    free(automaton->outputs);
    free(automaton->reporters);
    free(automaton->chain_heads);
    free(automaton->pop_lists);
    free(automaton->pops);
}

size_t kmpx_automaton_depth(const struct automaton *automaton, uint32_t state)
{
    size_t low = 0, high = (size_t)automaton->max_depth + 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (automaton->level_starts[middle] <= state)
            low = middle;
        else
            high = middle;
    }
    return low;
}
