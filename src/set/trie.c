/*
 * Writes the trie. Each sorted pattern adds a state at every depth past what it shares with the one
 * before. So the size of each level is known at once, and each fills from left to right, which
 * numbers the states breadth first.
 */
#include "set/build.h"

/* Sets where each level begins, among the states and among the outputs. Both arrays are zeroed. */
static void measure_levels(struct automaton *automaton, const struct sorted_set *sorted,
                           uint32_t *output_starts)
{
    uint32_t *const starts = automaton->level_starts;
    /* At first an entry is how much wider its level is than the one above, modulo 2^32. */
    for (size_t i = 0; i < sorted->count; i++) {
        const struct sorted_pattern item = sorted->items[i];
        starts[item.shared + 1]++;
        starts[item.size + 1]--;
        output_starts[item.size]++;
    }
    uint32_t states = ROOT + 1, outputs = NO_OUTPUT + 1;
    for (uint32_t depth = 1, width = 0; depth <= automaton->max_depth + 1; depth++) {
        const uint32_t ending = output_starts[depth];
        width += starts[depth];
        starts[depth] = states;
        output_starts[depth] = outputs;
        states += width;
        outputs += ending;
    }
    automaton->state_count = states;
    automaton->output_count = outputs;
}

/* Leaves bytes as the labels. A state in which a pattern ends reports. */
static void write_states(struct automaton *automaton, const struct sorted_set *sorted,
                         uint32_t *next_outputs, uint32_t *end_states)
{
    struct node *restrict const nodes = automaton->nodes;
    uint8_t *restrict const labels = automaton->labels;
    uint32_t *restrict const next_states = automaton->level_starts;
    nodes[next_states[0]++] = (struct node){.first_child = ROOT + 1};
    for (size_t i = 0; i < sorted->count; i++) {
        struct sorted_pattern *const item = &sorted->items[i];
        const uint8_t *const bytes = sorted_bytes(sorted, i);
        const uint32_t size = item->size;
        COUNT_WORK(size - item->shared);
        for (size_t depth = item->shared + 1; depth <= size; depth++) {
            const uint32_t state = next_states[depth]++;
            nodes[state] = (struct node){.first_child = next_states[depth + 1]};
            labels[state] = bytes[depth - 1];
        }
        const uint32_t end = next_states[size] - 1;
        *(automaton->overlapping ? &nodes[end].first_child : &nodes[end].failure) |= REPORTS;
        item->output = next_outputs[size]++;
        automaton->outputs[item->output] = (struct output){.pattern = item->index, .size = size};
        end_states[item->output] = end;
    }
    nodes[automaton->state_count] = (struct node){.first_child = automaton->state_count};
    automaton->outputs[NO_OUTPUT] = (struct output){0};
    end_states[automaton->output_count] = automaton->state_count;
    /* Each entry has moved on to the start of the next level. */
    memmove(next_states + 1, next_states, ((size_t)automaton->max_depth + 1) * sizeof *next_states);
    next_states[0] = ROOT;
}

/* Numbers the bytes that are labels, in their order, and puts those numbers in their place. */
static void assign_classes(struct automaton *automaton, bool fold)
{
    uint8_t *restrict const labels = automaton->labels;
    uint8_t *const classes = automaton->classes;
    const size_t states = automaton->state_count;
    bool used[256] = {false};
    UNROLLED
    for (size_t state = ROOT + 1; state < states; state++)
        used[labels[state]] = true;
    for (size_t capital = 'A'; fold && capital <= 'Z'; capital++) {
        used[capital | CASE_BIT] |= used[capital];
        used[capital] = false;
    }
    uint32_t count = 0;
    for (size_t byte = 0; byte < 256; byte++)
        if (used[byte])
            classes[byte] = (uint8_t)count++;
    for (size_t byte = 0; byte < 256; byte++) {
        const size_t twin = fold ? fold_byte((uint8_t)byte) : byte;
        classes[byte] = used[twin] ? classes[twin] : (uint8_t)count;
    }
    automaton->class_count = count + (count < 256);
    UNROLLED
    for (size_t state = ROOT + 1; state < states; state++)
        labels[state] = classes[labels[state]];
    labels[ROOT] = 0;
    memset(labels + states, 0, LABEL_PADDING);
}

bool kmpx_build_trie(struct automaton *automaton, const struct sorted_set *sorted,
                     uint32_t *end_states)
{
    for (size_t i = 0; i < sorted->count; i++)
        automaton->max_depth = (uint32_t)max_size(automaton->max_depth, sorted->items[i].size);
    const size_t levels = (size_t)automaton->max_depth + 2;
    automaton->level_starts = keep_array(automaton, levels, sizeof *automaton->level_starts);
    uint32_t *const output_starts =
        automaton->level_starts != NULL ? calloc(levels, sizeof *output_starts) : NULL;
    if (output_starts == NULL)
        return false;
    memset(automaton->level_starts, 0, levels * sizeof *automaton->level_starts);
    measure_levels(automaton, sorted, output_starts);

    const size_t states = automaton->state_count;
    automaton->nodes = keep_array(automaton, states + 1, sizeof *automaton->nodes);
    automaton->labels = keep_array(automaton, states + LABEL_PADDING, 1);
    automaton->outputs = keep_array(automaton, automaton->output_count, sizeof *automaton->outputs);
    const bool built =
        automaton->nodes != NULL && automaton->labels != NULL && automaton->outputs != NULL;
    if (built) {
        write_states(automaton, sorted, output_starts, end_states);
        assign_classes(automaton, sorted->fold);
    }
    free(output_starts);
    return built;
}
