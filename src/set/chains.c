/*
 * The matches of each state, with overlaps: the patterns that end in it, by index, and then those
 * of its failure link. States share the ends of these chains, so there is one link for a pattern.
 */
#include "set/build.h"

/* Links equal patterns to each other, in order of index. */
static void link_equal_patterns(struct automaton *automaton, uint32_t *owners,
                                const uint32_t *end_states)
{
    for (uint32_t pattern = 0; pattern < automaton->pattern_count; pattern++)
        owners[end_states[pattern]] = NO_PATTERN;
    for (uint32_t pattern = automaton->pattern_count; pattern-- > 0;) {
        automaton->chain[pattern].next = owners[end_states[pattern]];
        owners[end_states[pattern]] = pattern;
    }
}

/* Puts the patterns from `head` on in front of the chain `rest`, and likewise in chain_order, of
 * which the entries from `*ordered` on are done. */
static void prepend(struct automaton *automaton, uint32_t head, uint32_t rest, size_t *ordered)
{
    struct chain_link *const chain = automaton->chain;
    uint32_t own = 0;
    // NOLINTBEGIN(*.uninitialized.Assign): the analyzer supposes a match with no pattern.
    for (uint32_t pattern = head; pattern != NO_PATTERN; pattern = chain[pattern].next)
        own++;
    *ordered -= own;

    const uint32_t rest_length = rest == NO_PATTERN ? 0 : chain[rest].length;
    // NOLINTEND(*.uninitialized.Assign)
    for (uint32_t i = 0, pattern = head; i < own; i++, pattern = chain[pattern].next) {
        automaton->chain_order[*ordered + i] = pattern;
        chain[pattern].length = own - i + rest_length;
        if (i + 1 == own)
            chain[pattern].next = rest;
    }
}

bool kmpx_build_chains(struct automaton *automaton, uint32_t *owners, const uint32_t *end_states)
{
    size_t ordered = automaton->pattern_count;
    automaton->longest = keep_array(automaton, reporter_count(automaton), sizeof(uint32_t));
    automaton->chain = keep_array(automaton, ordered, sizeof(struct chain_link));
    automaton->chain_order = keep_array(automaton, ordered, sizeof(uint32_t));
    if (automaton->longest == NULL || automaton->chain == NULL || automaton->chain_order == NULL)
        return false;

    link_equal_patterns(automaton, owners, end_states);
    /* As it is passed, each state's entry in `owners` becomes the head of its chain. */
    size_t reporter = 0;
    for (uint32_t state = ROOT; state < automaton->state_count; state++) {
        if (!is_reporter(automaton, state))
            continue;
        const uint32_t rest = owners[failure_of(automaton, state)];
        if (owners[state] == NO_PATTERN)
            owners[state] = rest;
        else
            prepend(automaton, owners[state], rest, &ordered);
        automaton->longest[reporter++] = owners[state];
    }
    return true;
}

void kmpx_automaton_spread_tallies(const struct automaton *automaton, uint64_t *tallies)
{
    for (size_t i = 0; automaton->overlapping && i < automaton->pattern_count; i++) {
        const uint32_t pattern = automaton->chain_order[i];
        if (automaton->chain[pattern].next != NO_PATTERN)
            tallies[automaton->chain[pattern].next] += tallies[pattern];
    }
}
