/*
 * The matches of each state, with overlaps: the patterns that end in it, by index, and then those
 * of its failure link. States share the ends of these chains, so an output is in one link only.
 */
#include "set/build.h"

/* Chains the outputs from `first` on that end in one state, and then the chain `rest`. */
static void link_outputs(struct automaton *automaton, const uint32_t *end_states, uint32_t first,
                         uint32_t rest)
{
    uint32_t end = first + 1;
    while (end < automaton->output_count && end_states[end] == end_states[first])
        end++;
    for (uint32_t output = end; output-- > first; rest = output) {
        automaton->outputs[output].next = rest;
        automaton->outputs[output].chain_length = automaton->outputs[rest].chain_length + 1;
    }
}

bool kmpx_build_chains(struct automaton *automaton, const uint32_t *owners,
                       const uint32_t *end_states)
{
    uint32_t *const heads = keep_array(automaton, reporter_count(automaton), sizeof *heads);
    automaton->chain_heads = heads;
    size_t reporter = 0;
    for (uint32_t state = ROOT; heads != NULL && state < automaton->state_count; state++) {
        if (!is_reporter(automaton, state))
            continue;
        const uint32_t failure = failure_of(automaton, state);
        const uint32_t rest =
            is_reporter(automaton, failure) ? heads[reporter_index(automaton, failure)] : NO_OUTPUT;
        if (owners[state] != NO_OUTPUT)
            link_outputs(automaton, end_states, owners[state], rest);
        heads[reporter++] = owners[state] != NO_OUTPUT ? owners[state] : rest;
    }
    return heads != NULL;
}

/* A chain runs up through equal patterns, and otherwise down to shorter ones. */
void kmpx_automaton_spread_tallies(const struct automaton *automaton, uint64_t *tallies)
{
    const struct output *const outputs = automaton->outputs;
    for (uint32_t first = automaton->output_count - 1, end = first + 1; first > NO_OUTPUT;
         first--) {
        if (outputs[first - 1].next == first)
            continue;
        for (uint32_t output = first; output < end; output++)
            if (outputs[output].next != NO_OUTPUT)
                tallies[outputs[outputs[output].next].pattern] += tallies[outputs[output].pattern];
        end = first;
    }
}
