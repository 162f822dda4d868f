/*
 * Failure links and rows. As with a border array, a state's link is found by stepping from its
 * parent's link, which uses only the shallower states that are already done.
 *
 * Without overlaps there is one difference: a state in which a pattern ends fails to the root,
 * since no later match may begin inside that one.
 */
#include "set/build.h"

/*
 * In a large set each step misses the cache, and no branch in it can be predicted. But the steps of
 * one level do not depend on each other. So a batch of them is taken together, in loops that do not
 * branch on the trie, and their misses overlap.
 */
enum { BATCH_STATES = 256 };

/* A step for each of the `count` states from `first` on. */
struct steps {
    uint32_t first, count;
    uint32_t from[BATCH_STATES]; /* the state it has come to, with REPORTS if any on the way did */
    uint32_t to[BATCH_STATES];   /* the child that ends it, or ROOT while there is none */
    uint32_t inherited[BATCH_STATES];      /* the parent's REPORTS */
    uint32_t unfinished[BATCH_STATES + 1]; /* the steps that stand in a state without a row */
    size_t unfinished_count;
};

/* Starts each step at its parent's link. Returns the last parent, given one not past the first. */
static uint32_t begin_steps(const struct automaton *automaton, uint32_t parent,
                            struct steps *restrict steps)
{
    const uint32_t first = steps->first, count = steps->count, row_count = automaton->row_count;
    const struct node *const nodes = automaton->nodes;
    const uint8_t *const labels = automaton->labels + first;
    const size_t width = automaton->class_count;
    /* A state is noted at its first child. A leaf's note is overwritten by the next state's. */
    uint32_t *const parents = steps->to;
    memset(parents, 0, count * sizeof *parents);
    for (uint32_t state = parent + 1; first_child(automaton, state) < first + count; state++)
        parents[first_child(automaton, state) - first] = state;

    size_t unfinished = 0;
    for (uint32_t i = 0; i < count; i++) {
        parent = parents[i] > parent ? parents[i] : parent;
        const uint32_t link = nodes[parent].failure, from = link & STATE_MASK;
        prefetch(automaton->rows,
                 (min_size(from, row_count) * width + labels[i]) * sizeof(uint32_t));
        steps->from[i] = from;
        steps->to[i] = ROOT;
        steps->inherited[i] = link & REPORTS;
        steps->unfinished[unfinished] = i;
        unfinished += from >= row_count;
    }
    steps->unfinished_count = unfinished;
    return parent;
}

/* find_child(), with no branch that depends on the label for a state of up to 16 children. */
ALWAYS_INLINE uint32_t find_child_evenly(const struct automaton *automaton, uint32_t state,
                                         uint8_t label)
{
    const uint32_t first = first_child(automaton, state), end = first_child(automaton, state + 1);
    if (UNLIKELY(end - first > LABEL_PADDING))
        return find_child(automaton, state, label);
    const uint64_t low = mark_label(automaton, first, label),
                   high = mark_label(automaton, first + 8, label);
    const uint64_t marks = choose(low, low, high), word = choose(low, first, first + 8);
    /* With no mark at all, this is the child after the sixteenth. */
    const uint64_t child = word + (lowest_bit(marks >> 7 | UINT64_C(1) << 63) + 1) / 8;
    return (uint32_t)choose(child < end, child, ROOT);
}

/* Takes each unfinished step to a child, or else along a failure link. */
static void advance_steps(const struct automaton *automaton, struct steps *restrict steps)
{
    const struct node *const nodes = automaton->nodes;
    const uint8_t *const labels = automaton->labels;
    const size_t count = steps->unfinished_count;
    const uint32_t row_count = automaton->row_count;
    COUNT_WORK(count);
    for (size_t k = 0; k < count; k++)
        prefetch(labels, first_child(automaton, steps->from[steps->unfinished[k]] & STATE_MASK));

    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        const uint32_t i = steps->unfinished[k], state = steps->from[i] & STATE_MASK;
        const uint32_t child = find_child_evenly(automaton, state, labels[steps->first + i]);
        const uint32_t link = (uint32_t)choose(child, ROOT, nodes[state].failure);
        steps->from[i] = link | (steps->from[i] & REPORTS);
        steps->to[i] = child;
        steps->unfinished[kept] = i;
        kept += (link & STATE_MASK) >= row_count;
    }
    steps->unfinished_count = kept;
}

/* Ends in a row each step that found no child, and makes the links. */
ALWAYS_INLINE void end_steps(const struct automaton *automaton, const struct steps *restrict steps,
                             uint32_t first_end, bool is_in_unit, bool overlapping)
{
    struct node *restrict const nodes = automaton->nodes;
    const uint8_t *const labels = automaton->labels + steps->first;
    const uint32_t *const rows = automaton->rows;
    const size_t width = automaton->class_count, first = steps->first, count = steps->count;
    COUNT_WORK(count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t from = steps->from[i], to = steps->to[i];
        uint32_t step = (uint32_t)choose(to, to, rows[(from & STATE_MASK) * width + labels[i]]);
        if (is_in_unit)
            step = begin_no_match(automaton, step);
        struct node *const node = &nodes[first + i];
        if (overlapping) {
            /* No state before the first end of a pattern reports, so those need not be fetched. */
            step |= nodes[choose(to < first_end, ROOT, to)].first_child & REPORTS;
            node->first_child |= step & REPORTS;
            node->failure = step & STATE_MASK;
        } else {
            step |= (from & REPORTS) | steps->inherited[i];
            node->failure = (uint32_t)choose(node->failure, REPORTS | ROOT, step);
        }
    }
}

/* Links the children of the states at one depth, which is not 0. */
static void link_children(struct automaton *automaton, uint32_t depth, uint32_t first_end)
{
    const uint32_t *const level = &automaton->level_starts[depth];
    const bool is_in_unit = is_inside_unit(depth, automaton->unit_size);
    struct steps steps;
    steps.first = level[1];
    for (uint32_t parent = level[0]; steps.first < level[2]; steps.first += steps.count) {
        steps.count = (uint32_t)min_size(level[2] - steps.first, BATCH_STATES);
        parent = begin_steps(automaton, parent, &steps);
        while (steps.unfinished_count > 0)
            advance_steps(automaton, &steps);
        if (automaton->overlapping)
            end_steps(automaton, &steps, first_end, is_in_unit, true);
        else
            end_steps(automaton, &steps, first_end, is_in_unit, false);
    }
}

/* A row is that of the state's failure link, but for its own children. */
static void fill_row(struct automaton *automaton, uint32_t state)
{
    const size_t width = automaton->class_count;
    uint32_t *const row = automaton->rows + state * width;
    const uint32_t *const fallback = automaton->rows + failure_of(automaton, state) * width;
    const uint32_t reports = automaton->nodes[state].failure & REPORTS;
    for (size_t label = 0; label < width; label++)
        row[label] = state == ROOT ? ROOT : fallback[label] | reports;
    const uint32_t end = first_child(automaton, state + 1);
    for (uint32_t child = first_child(automaton, state); child < end; child++)
        row[automaton->labels[child]] = child | (automaton->nodes[child].first_child & REPORTS);
}

void kmpx_build_links(struct automaton *automaton, const uint32_t *end_states)
{
    const uint32_t *const starts = automaton->level_starts;
    for (uint32_t depth = 0; depth <= automaton->max_depth; depth++) {
        if (depth > 0 && depth < automaton->max_depth)
            link_children(automaton, depth, end_states[NO_OUTPUT + 1]);
        for (uint32_t state = starts[depth];
             state < min_size(starts[depth + 1], automaton->row_count); state++)
            fill_row(automaton, state);
    }
}
