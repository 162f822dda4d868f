/* Aho-Corasick. A step inserts one pattern, or looks for one edge: to link a state, or to walk. */
#include "learn/tracers.h"

static size_t depth_of(const struct trace *trace, size_t state)
{
    return trace->trie.states[state].string.size;
}

static size_t link_of(const struct trace *trace, size_t state)
{
    return (size_t)trace->built_table.entries[state];
}

static void build_trie(struct trace *trace)
{
    struct trie *const trie = &trace->trie;

    trie->size = 1;
    for (size_t k = 0; k < trace->pattern_count; k++) {
        const struct sequence pattern = trace->patterns[k];
        const size_t old_size = trie->size, end = insert_pattern(trie, pattern, k);
        struct step step = begin_step(0, pattern.size - (trie->size - old_size));

        step.matched = pattern.size;
        step.i = pattern.size - 1;
        step.state = step.target = end;
        end_step(trace, step, trie->size > old_size ? TRIE_GROWS : TRIE_HAS_PATH);
    }
    assign_rows(trie);
}

/*
 * Looks for an edge from `probe`, whose string ends just before place `i` of the upper string. The
 * target is where that edge leads, or else where the failure link does.
 */
static struct step try_edge(const struct trace *trace, size_t probe, size_t i, uint32_t symbol)
{
    const size_t child = find_child(&trace->trie, probe, symbol);
    struct step step = begin_step(i - depth_of(trace, probe), depth_of(trace, probe));

    step.i = i;
    step.j = step.known;
    step.state = step.probe = probe;
    step.mismatch = child == ROOT;
    step.matched += !step.mismatch;
    step.target = step.mismatch ? link_of(trace, probe) : child;
    if (step.mismatch && probe != ROOT) {
        step.entry = probe;
        step.kept = depth_of(trace, step.target);
        step.move = step.known - step.kept;
    }
    return step;
}

static void link_state(struct trace *trace, size_t index)
{
    const struct state *const state = &trace->trie.states[index];
    struct step step = begin_step(1, 0);

    step.state = index;
    if (state->parent == ROOT) {
        end_step(trace, step, LINK_OF_FIRST_SYMBOL);
        return;
    }
    for (size_t probe = link_of(trace, state->parent);; probe = step.target) {
        step = try_edge(trace, probe, state->string.size - 1, edge_symbol(state));
        step.state = index;
        if (!step.mismatch || probe == ROOT)
            break;
        end_step(trace, step, LINK_FALLS_BACK);
    }
    trace->built_table.entries[index] = (int32_t)step.target;
    end_step(trace, step, step.mismatch ? LINK_TO_ROOT : LINK_FOUND);
}

/* States are linked breadth first, so the link of every shallower state is already known. */
static void link_states(struct trace *trace)
{
    const struct state *const states = trace->trie.states;
    size_t queue[MAX_STATES] = {ROOT}, tail = 1;

    trace->built_table.size = trace->trie.size;
    for (size_t head = 0; head < tail; head++) {
        for (size_t child = states[queue[head]].first_child; child != ROOT;
             child = states[child].next_sibling) {
            link_state(trace, child);
            queue[tail++] = child;
        }
    }
}

/* Records each pattern that ends at the state or along its failure links, the longest first. */
static void note_matches(struct trace *trace, size_t state, size_t end)
{
    for (; state != ROOT && !has_stopped(trace); state = link_of(trace, state)) {
        if (!trace->trie.states[state].ends_pattern)
            continue;
        if (trace->match_count < MAX_TRACE_MATCHES) {
            trace->matches[trace->match_count] = end - depth_of(trace, state);
            trace->match_patterns[trace->match_count] = trace->trie.states[state].pattern;
        }
        trace->match_count++;
    }
}

static void walk(struct trace *trace)
{
    size_t state = ROOT;

    for (size_t i = 0; i < trace->text.size && !has_stopped(trace);) {
        const struct step step = try_edge(trace, state, i, trace->text.symbols[i]);

        trace->comparisons++;
        if (!step.mismatch) {
            note_matches(trace, step.target, ++i);
            end_step(trace, step, WALK_FOLLOWS_EDGE);
        } else {
            i += state == ROOT;
            end_step(trace, step, state == ROOT ? WALK_STAYS_AT_ROOT : WALK_FOLLOWS_LINK);
        }
        state = step.target;
    }
}

void trace_aho_corasick(struct trace *trace)
{
    trace->built_table.name = "fail";
    build_trie(trace);
    link_states(trace);
    walk(trace);
}
