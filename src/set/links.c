/*
 * Failure links and rows. As with a border array, a state's link is found by stepping from its
 * parent's link, which uses only the shallower states that are already done.
 *
 * Without overlaps there is one difference: a state in which a pattern ends fails to the root,
 * since no later match may begin inside that one.
 */
#include "set/build.h"

static void link_child(struct automaton *automaton, uint32_t parent, uint32_t child, bool is_owned,
                       bool is_in_unit)
{
    struct node *const node = &automaton->nodes[child];
    uint32_t step = ROOT;
    if (parent != ROOT && (automaton->overlapping || !is_owned))
        step = take_step(automaton, failure_of(automaton, parent), automaton->labels[child]);
    if (is_in_unit)
        step = begin_no_match(automaton, step);

    const uint32_t reports = is_owned ? REPORTS : step & REPORTS;
    node->failure = step & STATE_MASK;
    if (automaton->overlapping)
        node->first_child |= reports;
    else
        node->failure |= reports | (automaton->nodes[parent].failure & REPORTS);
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

void kmpx_build_links(struct automaton *automaton, const uint32_t *owners)
{
    for (uint32_t state = ROOT, depth = 0; state < automaton->state_count; state++) {
        depth += state == automaton->level_starts[depth + 1];
        const uint32_t end = first_child(automaton, state + 1);
        for (uint32_t child = first_child(automaton, state); child < end; child++)
            link_child(automaton, state, child, owners[child] != NO_OUTPUT,
                       is_inside_unit(depth, automaton->unit_size));
        if (state < automaton->row_count)
            fill_row(automaton, state);
    }
}
