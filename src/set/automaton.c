/* Builds an automaton stage by stage. */
#include "set/build.h"

/* Deeper states are each visited too seldom to keep a row in the cache. */
enum { MAX_ROWS = 1 << 14 };

static void assign_classes(struct automaton *automaton, const kmpx_bytes *patterns,
                           size_t pattern_count, bool fold)
{
    bool used[256] = {false};
    for (size_t i = 0; i < pattern_count; i++) {
        const uint8_t *const bytes = patterns[i].data;
        for (size_t k = 0; k < patterns[i].size; k++)
            used[fold ? fold_byte(bytes[k]) : bytes[k]] = true;
    }
    uint32_t count = 0;
    for (size_t byte = 0; byte < 256; byte++)
        if (used[byte])
            automaton->classes[byte] = (uint8_t)count++;
    for (size_t byte = 0; byte < 256; byte++) {
        const size_t twin = fold ? fold_byte((uint8_t)byte) : byte;
        automaton->classes[byte] = used[twin] ? automaton->classes[twin] : (uint8_t)count;
    }
    automaton->class_count = count + (count < 256);
}

static bool index_reporters(struct automaton *automaton)
{
    const size_t groups = automaton->state_count / 64 + 1;
    automaton->reporters = keep_array(automaton, groups, sizeof *automaton->reporters);
    if (automaton->reporters == NULL)
        return false;
    uint32_t before = 0;
    for (uint32_t group = 0, state = 0; group < groups; group++) {
        uint64_t states = 0;
        for (size_t bit = 0; bit < 64 && state < automaton->state_count; bit++)
            states |= (uint64_t)is_reporter(automaton, state++) << bit;
        automaton->reporters[group] = (struct reporters){states, before};
        before += (uint32_t)count_bits(states);
    }
    return true;
}

static uint32_t *build_on_trie(struct automaton *automaton, const uint32_t *end_states,
                               size_t max_row_bytes)
{
    const size_t row_size = automaton->class_count * sizeof *automaton->rows;
    automaton->row_count = (uint32_t)min_size(min_size(automaton->state_count, MAX_ROWS),
                                              max_size(max_row_bytes / row_size, 1));
    automaton->rows = keep_array(automaton, automaton->row_count, row_size);
    uint32_t *const owners = calloc(automaton->state_count, sizeof *owners);

    if (automaton->rows != NULL && owners != NULL) {
        for (uint32_t output = automaton->output_count; --output > NO_OUTPUT;)
            owners[end_states[output]] = output;
        kmpx_build_links(automaton, owners);
        if (index_reporters(automaton) &&
            (automaton->overlapping ? kmpx_build_chains(automaton, owners, end_states)
                                    : kmpx_build_pops(automaton, owners)))
            return owners;
    }
    free(owners);
    return NULL;
}

uint32_t *kmpx_automaton_build(struct automaton *automaton, const kmpx_bytes *patterns,
                               size_t count, unsigned flags, size_t max_row_bytes)
{
    *automaton = (struct automaton){.overlapping = (flags & KMPX_NON_OVERLAPPING) == 0,
                                    .unit_size = unit_size_of(flags),
                                    .unit_starts = unit_starts_of(unit_size_of(flags))};
    assign_classes(automaton, patterns, count, (flags & KMPX_IGNORE_ASCII_CASE) != 0);
    for (size_t i = 0; i < count; i++)
        automaton->max_depth = (uint32_t)max_size(automaton->max_depth, patterns[i].size);

    uint32_t *const end_states = resize_array(NULL, count + 1, sizeof *end_states);
    uint32_t *const owners =
        end_states != NULL && kmpx_build_trie(automaton, patterns, count, flags, end_states)
            ? build_on_trie(automaton, end_states, max_row_bytes)
            : NULL;
    free(end_states);
    return owners;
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
