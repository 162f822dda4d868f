/*
 * Builds the trie a level at a time, as a radix sort of the patterns. That numbers the states
 * breadth first as they are made, so no trie of pointers is ever needed.
 */
#include "set/build.h"

/* Up to here, sorting by insertion beats clearing a table of counts. */
enum { MAX_INSERTION_SORT = 24 };

/* A pattern that goes on below the current level. These are kept in order of state, and
 * then of index. */
struct branch {
    const uint8_t *next, *end;
    uint32_t pattern;
    uint32_t state;
    uint8_t label; /* of the next byte */
};

struct growth {
    struct automaton *automaton;
    size_t capacity; /* in states */
    struct branch *branches, *scratch;
    size_t branch_count;
    uint32_t *end_states;
    bool prefers_first;
};

static void sort_by_label(struct branch *branches, size_t count, struct branch *scratch)
{
    if (count <= MAX_INSERTION_SORT) {
        for (size_t i = 1; i < count; i++) {
            const struct branch moved = branches[i];
            size_t slot = i;
            for (; slot > 0 && branches[slot - 1].label > moved.label; slot--)
                branches[slot] = branches[slot - 1];
            branches[slot] = moved;
        }
        return;
    }
    uint32_t starts[257] = {0};
    for (size_t i = 0; i < count; i++)
        starts[branches[i].label + 1]++;
    for (size_t label = 1; label < 256; label++)
        starts[label] += starts[label - 1];
    for (size_t i = 0; i < count; i++)
        scratch[starts[branches[i].label]++] = branches[i];
    memcpy(branches, scratch, count * sizeof *branches);
}

/* Makes room for a level in which every branch has a state of its own. */
static bool reserve_level(struct growth *growth)
{
    struct automaton *const automaton = growth->automaton;
    const size_t needed = automaton->state_count + growth->branch_count;
    if (needed <= growth->capacity)
        return true;
    growth->capacity = needed + needed / 2;
    struct node *const nodes = resize_array(automaton->nodes, growth->capacity + 1, sizeof *nodes);
    if (nodes == NULL)
        return false;
    automaton->nodes = nodes;
    uint8_t *const labels = resize_array(automaton->labels, growth->capacity + LABEL_PADDING, 1);
    if (labels == NULL)
        return false;
    automaton->labels = labels;
    return true;
}

static void add_output(struct growth *growth, const struct branch *branch, size_t size)
{
    struct automaton *const automaton = growth->automaton;
    growth->end_states[automaton->output_count] = branch->state;
    automaton->outputs[automaton->output_count++] =
        (struct output){.pattern = branch->pattern, .size = (uint32_t)size};
}

/*
 * Makes the children of the deepest states so far. Where the first pattern is preferred, one that
 * has an earlier one as a prefix can never win and is dropped. Of those left, the first is also the
 * longest, so the search needs no rule of its own.
 */
static void grow_level(struct growth *growth, size_t depth)
{
    struct automaton *const automaton = growth->automaton;
    const uint32_t first = automaton->level_starts[depth];
    struct branch *const branches = growth->branches;
    const size_t count = growth->branch_count;
    for (size_t i = 0; i < count; i++)
        branches[i].label = automaton->classes[*branches[i].next++];

    const uint32_t level_end = automaton->state_count;
    uint32_t states = level_end, last_end_state = ROOT;
    size_t kept = 0, from = 0;
    for (uint32_t state = first; state < level_end; state++) {
        automaton->nodes[state] = (struct node){.first_child = states};
        size_t to = from;
        while (to < count && branches[to].state == state)
            to++;
        sort_by_label(branches + from, to - from, growth->scratch);
        for (int previous = -1; from < to; from++) {
            COUNT_WORK(1);
            struct branch branch = branches[from];
            if (branch.label != previous)
                automaton->labels[states++] = branch.label;
            previous = branch.label;
            branch.state = states - 1;
            if (growth->prefers_first && branch.state == last_end_state)
                continue;
            if (branch.next == branch.end) {
                add_output(growth, &branch, depth + 1);
                last_end_state = branch.state;
            } else {
                branches[kept++] = branch;
            }
        }
    }
    automaton->state_count = states;
    growth->branch_count = kept;
}

static bool grow_trie(struct growth *growth)
{
    struct automaton *const automaton = growth->automaton;
    automaton->state_count = 1;
    automaton->level_starts[0] = ROOT;
    for (size_t depth = 0; depth <= automaton->max_depth; depth++) {
        if (!reserve_level(growth))
            return false;
        automaton->level_starts[depth + 1] = automaton->state_count;
        grow_level(growth, depth);
    }
    const size_t states = automaton->state_count;
    automaton->nodes[states] = (struct node){.first_child = automaton->state_count};
    automaton->labels[ROOT] = 0;
    memset(automaton->labels + states, 0, LABEL_PADDING);
    automaton->nodes = trim_array(automaton, automaton->nodes, states + 1, sizeof(struct node));
    automaton->labels = trim_array(automaton, automaton->labels, states + LABEL_PADDING, 1);
    return true;
}

bool kmpx_build_trie(struct automaton *automaton, const kmpx_bytes *patterns, size_t count,
                     unsigned flags, uint32_t *end_states)
{
    struct growth growth = {.automaton = automaton,
                            .branch_count = count,
                            .prefers_first = (flags & KMPX_LEFTMOST_FIRST) != 0};
    growth.end_states = end_states;
    growth.branches = resize_array(NULL, 2 * count, sizeof *growth.branches);
    automaton->level_starts =
        keep_array(automaton, (size_t)automaton->max_depth + 2, sizeof *automaton->level_starts);
    automaton->outputs = keep_array(automaton, count + 1, sizeof *automaton->outputs);

    bool built =
        growth.branches != NULL && automaton->level_starts != NULL && automaton->outputs != NULL;
    if (built) {
        automaton->outputs[automaton->output_count++] = (struct output){0};
        growth.scratch = growth.branches + count;
        for (size_t i = 0; i < count; i++) {
            const uint8_t *const bytes = patterns[i].data;
            growth.branches[i] =
                (struct branch){bytes, bytes + patterns[i].size, (uint32_t)i, ROOT, 0};
        }
        built = grow_trie(&growth);
    }
    free(growth.branches);
    return built;
}
