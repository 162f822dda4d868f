/*
 * The matches of each state, without overlaps. When a state's string cannot go on, the
 * leftmost-longest matches within it are decided, up to the tail that its failure link keeps. They
 * depend only on the state, so they are listed here and the search never reads a byte twice. The
 * idea is the "failure pops" of Song and others, "Fast WordPiece Tokenization" (2021).
 *
 * A state in which a pattern ends pops just that. Any other pops what its parent does, and then
 * what the step from the parent's failure link does. So one such child, the heir, extends its
 * parent's list in place. The others copy it, at most once for each pattern and at most as long as
 * that pattern, which keeps the memory linear.
 */
#include "set/build.h"

struct pop_builder {
    struct automaton *automaton;
    const uint32_t *owners;
    uint32_t *places; /* by state: at first the room that its list needs, then where that is */
};

static struct pop_list list_of(const struct automaton *automaton, uint32_t state)
{
    return is_reporter(automaton, state) ? automaton->pop_lists[reporter_index(automaton, state)]
                                         : (struct pop_list){0};
}

/* Returns ROOT if there is none. */
static uint32_t heir_of(const struct pop_builder *builder, uint32_t state)
{
    const uint32_t end = first_child(builder->automaton, state + 1);
    for (uint32_t child = first_child(builder->automaton, state); child < end; child++)
        if (builder->owners[child] == NO_OUTPUT)
            return child;
    return ROOT;
}

/* Counts the pops that `child` adds to its parent's, and writes them unless `out` is null. */
static uint32_t add_pops(const struct automaton *automaton, uint32_t parent, uint32_t child,
                         uint32_t parent_depth, struct pop *out)
{
    const uint32_t target = failure_of(automaton, child);
    uint32_t added = 0;
    for (uint32_t state = failure_of(automaton, parent); must_fail(automaton, state, target);
         state = failure_of(automaton, state)) {
        COUNT_WORK(1);
        const struct pop_list list = list_of(automaton, state);
        for (uint32_t i = 0; out != NULL && i < list.count; i++) {
            out[added + i] = automaton->pops[list.first + i];
            out[added + i].offset += parent_depth - list.depth;
        }
        added += list.count;
    }
    return added;
}

static void count_pops(const struct pop_builder *builder)
{
    struct automaton *const automaton = builder->automaton;
    size_t reporter = 0;
    for (uint32_t state = ROOT, depth = 0; state < automaton->state_count; state++) {
        depth += state == automaton->level_starts[depth + 1];
        const uint32_t inherited = list_of(automaton, state).count;
        const uint32_t end = first_child(automaton, state + 1);
        for (uint32_t child = first_child(automaton, state); child < end; child++) {
            if (!is_reporter(automaton, child))
                continue;
            const uint32_t count = builder->owners[child] != NO_OUTPUT
                                       ? 1
                                       : inherited + add_pops(automaton, state, child, depth, NULL);
            automaton->pop_lists[reporter++] =
                (struct pop_list){.count = count, .depth = depth + 1};
        }
    }
}

/* Returns the room that all the lists need. */
static size_t measure_lists(const struct pop_builder *builder)
{
    size_t total = 0;
    for (uint32_t state = builder->automaton->state_count; state-- > 0;) {
        const uint32_t heir = heir_of(builder, state);
        builder->places[state] =
            heir != ROOT ? builder->places[heir] : list_of(builder->automaton, state).count;
        total += heir != ROOT ? 0 : builder->places[state];
    }
    return total;
}

// NOLINTBEGIN(*.uninitialized.Assign): measure_lists() has set the place of every state.
static void write_pops(const struct pop_builder *builder)
{
    struct automaton *const automaton = builder->automaton;
    uint32_t *const places = builder->places;
    uint32_t used = places[ROOT];
    size_t reporter = 0;
    places[ROOT] = 0;
    for (uint32_t state = ROOT, depth = 0; state < automaton->state_count; state++) {
        depth += state == automaton->level_starts[depth + 1];
        const uint32_t heir = heir_of(builder, state), inherited = list_of(automaton, state).count;
        const uint32_t end = first_child(automaton, state + 1);
        for (uint32_t child = first_child(automaton, state); child < end; child++) {
            const uint32_t room = child == heir ? 0 : places[child];
            places[child] = child == heir ? places[state] : used;
            used += room;
            if (!is_reporter(automaton, child))
                continue;
            automaton->pop_lists[reporter++].first = places[child];
            struct pop *const pops = automaton->pops + places[child];
            if (builder->owners[child] != NO_OUTPUT) {
                pops[0] = (struct pop){.offset = 0, .output = builder->owners[child]};
                continue;
            }
            if (child != heir)
                memcpy(pops, automaton->pops + places[state], inherited * sizeof *pops);
            add_pops(automaton, state, child, depth, pops + inherited);
        }
    }
}
// NOLINTEND(*.uninitialized.Assign)

bool kmpx_build_pops(struct automaton *automaton, const uint32_t *owners)
{
    const struct pop_builder builder = {
        automaton, owners, resize_array(NULL, automaton->state_count, sizeof *builder.places)};
    automaton->pop_lists =
        keep_array(automaton, reporter_count(automaton), sizeof(struct pop_list));
    if (builder.places != NULL && automaton->pop_lists != NULL) {
        count_pops(&builder);
        automaton->pops = keep_array(automaton, measure_lists(&builder), sizeof(struct pop));
        if (automaton->pops != NULL)
            write_pops(&builder);
    }
    free(builder.places);
    return automaton->pops != NULL;
}
