/* Turns what the runners and the automaton have found into matches or counts. */
#include "set/set.h"

/* The sink has room. */
VEC_INLINE void report_one(const struct output *output, uint64_t end, struct sink *sink)
{
    if (sink->matches != NULL)
        set_match(&sink->matches[sink->count], end - output->size, output->size, output->pattern);
    else if (sink->tallies != NULL)
        sink->tallies[output->pattern]++;
    sink->count++;
}

/* With overlaps. Returns the rest of the chain if the sink fills first. */
VEC_INLINE uint32_t report_chain(const struct output *outputs, uint32_t output, uint64_t end,
                                 struct sink *sink)
{
    if (sink->matches == NULL) {
        sink->count += outputs[output].chain_length;
        if (sink->tallies != NULL && output != NO_OUTPUT)
            sink->tallies[outputs[output].pattern]++;
        return NO_OUTPUT;
    }
    for (; output != NO_OUTPUT && !sink_is_full(sink); output = outputs[output].next) {
        const struct output link = outputs[output];
        set_match(&sink->matches[sink->count++], end - link.size, link.size, link.pattern);
    }
    return output;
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
            const struct output output = automaton->outputs[pop.output];
            if (sink->matches == NULL)
                sink->tallies[output.pattern]++;
            else
                set_match(&sink->matches[sink->count], backlog->end - list.depth + pop.offset,
                          output.size, output.pattern);
        }
    }
    backlog->state = ROOT;
    return true;
}

/* Returns false if the sink filled first. */
VEC_INLINE bool report_backlog(const struct automaton *automaton, struct backlog *backlog,
                               uint32_t target, struct sink *sink, bool overlapping)
{
    if (!overlapping)
        return report_pops(automaton, backlog, target, sink);
    backlog->output = report_chain(automaton->outputs, backlog->output, backlog->end, sink);
    return backlog->output == NO_OUTPUT;
}

/* Reports a walk from the cursor, and moves the search to its end or to where the sink filled. */
VEC_INLINE void report_walk(const struct automaton *automaton, const struct walk *walk,
                            struct set_state *state, struct cursor *cursor, struct sink *shared,
                            bool overlapping)
{
    const uint64_t base = cursor->base + cursor->at;
    struct sink sink = *shared;
    size_t done = walk->size, i = 0;
    while (overlapping && i < walk->event_count && base + walk->events[i] < state->frontier)
        i++;
    for (; i < walk->event_count; i++) {
        COUNT_WORK(1);
        const size_t at = walk->events[i];
        const uint32_t target = walk->states[at + 1] & STATE_MASK;
        struct backlog backlog = {.end = base + at + overlapping};
        if (overlapping)
            backlog.output = automaton->chain_heads[reporter_index(automaton, target)];
        else
            backlog.state = walk->states[at] & STATE_MASK;
        if (!report_backlog(automaton, &backlog, target, &sink, overlapping)) {
            state->backlog = backlog;
            done = at + 1;
            break;
        }
    }
    state->state = walk->states[done] & STATE_MASK;
    state->frontier = base + done > state->frontier ? base + done : state->frontier;
    cursor->at += done;
    shared->count = sink.count;
}

/*
 * Lists the finds from `i` on, for as long as there is plainly room, and returns where it stopped.
 * A chain's length cannot be predicted, so `blind` links are written whether they exist or not.
 */
VEC_INLINE size_t list_chains_as(const struct output *outputs, const struct finds *finds, size_t i,
                                 uint64_t base, struct sink *sink, size_t blind)
{
    kmpx_match *next = sink->matches + sink->count;
    size_t room = (size_t)(sink->capacity - sink->count);
    for (const size_t count = finds->count; i < count; i++) {
        const uint64_t end = base + finds->places[i] + 1;
        const struct output *link = &outputs[finds->outputs[finds->places[i]]];
        const size_t length = link->chain_length;
        if (UNLIKELY(length + blind > room))
            break;
        size_t k = 0;
        UNROLLED
        for (; k < blind; k++, link = &outputs[link->next])
            set_match(&next[k], end - link->size, link->size, link->pattern);
        for (; UNLIKELY(k < length); k++, link = &outputs[link->next])
            set_match(&next[k], end - link->size, link->size, link->pattern);
        next += length;
        room -= length;
    }
    sink->count = sink->capacity - room;
    return i;
}

/* Chooses how many links to write blind, by the lengths of the first few chains. */
VEC_FUNCTION size_t list_chains(const struct output *outputs, const struct finds *finds, size_t i,
                                uint64_t base, struct sink *sink)
{
    enum { SAMPLE = 16 };
    size_t surplus = 0;
    for (size_t k = 0; finds->count >= 2 * SAMPLE && k < SAMPLE; k++)
        surplus += outputs[finds->outputs[finds->places[k]]].chain_length - 1;
    return surplus == 0            ? list_chains_as(outputs, finds, i, base, sink, 1)
           : surplus <= SAMPLE / 2 ? list_chains_as(outputs, finds, i, base, sink, 2)
                                   : list_chains_as(outputs, finds, i, base, sink, 4);
}

/* Where in a block the search goes on: its frontier, and its first undecided start. */
struct progress {
    size_t frontier, undecided;
};

/* With overlaps. Takes the progress that the block at `base` makes if all its finds fit in the
 * sink, and returns the progress that it does make. */
VEC_INLINE struct progress report_overlapping(const struct output *outputs,
                                              const struct finds *finds, uint64_t base,
                                              struct progress progress, struct set_state *state,
                                              struct sink *sink)
{
    size_t i = 0;
    while (i < finds->count && base + finds->places[i] < state->frontier)
        i++;
    COUNT_WORK(finds->count);
    if (sink->matches != NULL)
        i = list_chains(outputs, finds, i, base, sink);
    while (i < finds->count) {
        const size_t end = finds->places[i++] + 1U;
        const uint32_t rest = report_chain(outputs, finds->outputs[end - 1], base + end, sink);
        if (UNLIKELY(rest != NO_OUTPUT)) {
            state->backlog = (struct backlog){.end = base + end, .output = rest};
            progress = (struct progress){end, min_size(progress.undecided, end)};
            break;
        }
    }
    for (; i < finds->count; i++) {
        const size_t last = finds->places[i];
        progress.undecided =
            min_size(progress.undecided, last + 1 - outputs[finds->outputs[last]].size);
    }
    return progress;
}

/* Without overlaps: each find that starts at or after the end of the last one taken. */
VEC_INLINE struct progress report_leftmost(const struct output *outputs, const struct finds *finds,
                                           uint64_t base, struct progress progress,
                                           struct sink *sink)
{
    size_t taken_until = 0;
    COUNT_WORK(finds->count);
    for (size_t i = 0; i < finds->count && finds->places[i] < progress.undecided; i++) {
        if (sink_is_full(sink))
            return (struct progress){taken_until, taken_until};
        const size_t start = finds->places[i];
        const struct output output = outputs[finds->outputs[start]];
        const bool is_taken = start >= taken_until;
        if (sink->matches != NULL)
            set_match(&sink->matches[sink->count], base + start, output.size, output.pattern);
        else if (sink->tallies != NULL)
            sink->tallies[output.pattern] += is_taken;
        sink->count += is_taken;
        taken_until = max_size(taken_until, (start + output.size) & (0 - (size_t)is_taken));
    }
    progress.undecided = max_size(progress.undecided, taken_until);
    return progress;
}
