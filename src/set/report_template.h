/* Turns the automaton's events into matches or counts. */
#include "set/set.h"

/* With overlaps. Returns false if the sink filled first. */
VEC_INLINE bool report_chain(const struct automaton *automaton, struct backlog *backlog,
                             struct sink *sink)
{
    uint32_t pattern = backlog->pattern;
    if (sink->matches == NULL && pattern != NO_PATTERN) {
        sink->count += automaton->chain[pattern].length;
        if (sink->tallies != NULL)
            sink->tallies[pattern]++;
        pattern = NO_PATTERN;
    }
    for (; pattern != NO_PATTERN && !sink_is_full(sink); pattern = automaton->chain[pattern].next) {
        const size_t size = automaton->sizes[pattern];
        set_match(&sink->matches[sink->count++], backlog->end - size, size, pattern);
    }
    backlog->pattern = pattern;
    return pattern == NO_PATTERN;
}

/* Without overlaps: fails again as the step to `target` did, popping on the way. */
VEC_INLINE bool report_pops(const struct automaton *automaton, struct backlog *backlog,
                            uint32_t target, struct sink *sink)
{
    for (; must_fail(automaton, backlog->state, target);
         backlog->state = failure_of(automaton, backlog->state), backlog->popped = 0) {
        COUNT_WORK(1);
        if ((automaton->nodes[backlog->state].failure & REPORTS) == 0)
            continue;
        const struct pop_list list =
            automaton->pop_lists[reporter_index(automaton, backlog->state)];
        if (sink->matches == NULL && sink->tallies == NULL) {
            sink->count += list.count - backlog->popped;
            continue;
        }
        for (; backlog->popped < list.count; backlog->popped++, sink->count++) {
            if (sink_is_full(sink))
                return false;
            const struct pop pop = automaton->pops[list.first + backlog->popped];
            if (sink->matches == NULL)
                sink->tallies[pop.pattern]++;
            else
                set_match(&sink->matches[sink->count], backlog->end - list.depth + pop.offset,
                          automaton->sizes[pop.pattern], pop.pattern);
        }
    }
    backlog->state = ROOT;
    return true;
}

VEC_INLINE bool report_backlog(const struct automaton *automaton, struct backlog *backlog,
                               uint32_t target, struct sink *sink, bool overlapping)
{
    return overlapping ? report_chain(automaton, backlog, sink)
                       : report_pops(automaton, backlog, target, sink);
}

/* Reports a walk from the cursor, and moves the search to its end or to where the sink filled. */
VEC_INLINE void report_walk(const struct automaton *automaton, const struct walk *walk,
                            struct set_state *state, struct cursor *cursor, struct sink *shared,
                            bool overlapping)
{
    const uint64_t base = cursor->base + cursor->at;
    struct sink sink = *shared;
    size_t done = walk->size;
    state->state = walk->last_state;
    for (size_t i = 0; i < walk->event_count; i++) {
        COUNT_WORK(1);
        const size_t at = walk->events[i];
        const uint32_t target = walk->states[at + 1] & STATE_MASK;
        struct backlog backlog = {.end = base + at + overlapping, .pattern = NO_PATTERN};
        if (overlapping)
            backlog.pattern = automaton->longest[reporter_index(automaton, target)];
        else
            backlog.state = walk->states[at] & STATE_MASK;
        if (!report_backlog(automaton, &backlog, target, &sink, overlapping)) {
            state->backlog = backlog;
            state->state = target;
            done = at + 1;
            break;
        }
    }
    cursor->at += done;
    shared->count = sink.count;
}
