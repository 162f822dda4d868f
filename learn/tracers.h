/* The algorithms behind trace_run(), each in its textbook form, and what they record with. */
#ifndef LEARN_TRACERS_H
#define LEARN_TRACERS_H

#include "learn/trace.h"

void trace_search(struct trace *trace);
void trace_borders(struct trace *trace);
void trace_next(struct trace *trace);
void trace_z(struct trace *trace);
void trace_extend(struct trace *trace);
void trace_aho_corasick(struct trace *trace);
void trace_manacher(struct trace *trace);

/* Fills an empty table with the pattern's plain or strong table, in the trace's style. */
void fill_failure_table(const struct trace *trace, struct table *table, bool is_strong);

/* The furthest that one mismatch can move the pattern, by such a table. */
size_t longest_possible_slide(const struct trace *trace, const struct table *table, bool is_strong);

static inline bool has_stopped(const struct trace *trace)
{
    return trace->stops_at_first && trace->match_count > 0;
}

/* Puts the pattern at `shift`, with its first `known` symbols taken as equal. */
static inline struct step begin_step(size_t shift, size_t known)
{
    return (struct step){.shift = shift, .known = known, .matched = known, .entry = NO_ENTRY};
}

/* Every comparison of two symbols, in every algorithm, is made and counted here. */
static inline bool compare_pair(struct trace *trace, struct step *step, uint32_t one,
                                uint32_t other)
{
    trace->comparisons++;
    step->mismatch = one != other;
    if (!step->mismatch)
        step->matched++;
    return !step->mismatch;
}

static inline bool compare_next(struct trace *trace, struct step *step)
{
    return compare_pair(trace, step, trace->text.symbols[step->shift + step->matched],
                        trace->pattern.symbols[step->matched]);
}

/* Compares until a pair differs or a string ends, and notes a whole match. */
static inline void compare_onward(struct trace *trace, struct step *step)
{
    while (step->matched < trace->pattern.size && step->shift + step->matched < trace->text.size) {
        if (!compare_next(trace, step))
            break;
    }
    if (step->matched == trace->pattern.size)
        trace->matches[trace->match_count++] = step->shift;
}

static inline void append_entry(struct table *table, size_t value)
{
    table->entries[table->size++] = (int32_t)value;
}

static inline void end_step(struct trace *trace, struct step step, enum reason reason)
{
    step.reason = reason;
    step.filled = trace->built_table.size;
    step.compared = trace->comparisons;
    step.found = trace->match_count;
    if (trace->step_count < MAX_TRACE_STEPS)
        trace->steps[trace->step_count] = step;
    trace->step_count++;
}

#endif
