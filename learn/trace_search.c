/* The three searches. A step is all that happens between two moves of the pattern. */
#include "learn/tracers.h"

#include <kmpx.h>

struct failure_tables {
    uint32_t border[MAX_TRACE_SYMBOLS];
    int32_t strong[MAX_TRACE_SYMBOLS];
};

static struct step try_shift(struct trace *trace, size_t shift, size_t known)
{
    struct step step = begin_step(shift, known);

    compare_onward(trace, &step);
    step.i = shift + step.matched;
    step.j = step.matched;
    return step;
}

/* Returns whether the search goes on. */
static bool end_search_step(struct trace *trace, struct step step, enum reason reason)
{
    if (has_stopped(trace)) {
        reason = FIRST_MATCH;
        step.kept = step.move = 0;
        step.entry = NO_ENTRY;
    }
    if (step.mismatch && step.move > trace->longest_slide)
        trace->longest_slide = step.move;
    /* A table like next is read at j itself, and only after a mismatch. */
    if (trace->style != STYLE_BORDERS && reason != NAIVE_MISMATCH)
        step.entry = step.mismatch ? step.j : NO_ENTRY;
    end_step(trace, step, reason);
    return reason != FIRST_MATCH && reason != TEXT_ENDS;
}

static void search_naively(struct trace *trace)
{
    for (size_t shift = 0; shift + trace->pattern.size <= trace->text.size; shift++) {
        struct step step = try_shift(trace, shift, 0);
        step.move = 1;
        if (!end_search_step(trace, step, step.mismatch ? NAIVE_MISMATCH : NAIVE_MATCH))
            return;
    }
}

static void keep(struct step *step, size_t border)
{
    step->kept = border;
    step->move = step->matched - border;
}

static enum reason move_by_border(struct step *step, const struct failure_tables *tables)
{
    step->entry = step->j - 1;
    keep(step, tables->border[step->entry]);
    if (step->mismatch)
        return step->kept > 0 ? MISMATCH_KEEPS_BORDER : MISMATCH_WITHOUT_BORDER;
    return step->kept > 0 ? MATCH_KEEPS_BORDER : MATCH_WITHOUT_BORDER;
}

static enum reason move_by_strong_border(struct step *step, const struct failure_tables *tables)
{
    if (!step->mismatch) {
        /* After a match no symbol has failed, so the plain border is the strong one. */
        const enum reason reason = move_by_border(step, tables);
        step->entry = NO_ENTRY;
        return reason;
    }

    step->entry = step->j;
    if (tables->strong[step->j] < 0) {
        step->move = step->j + 1;
        return STRONG_PASSES_SYMBOL;
    }
    keep(step, (size_t)tables->strong[step->j]);
    if (step->kept == tables->border[step->j - 1])
        return step->kept > 0 ? STRONG_KEEPS_LONGEST : STRONG_KEEPS_EMPTY;
    return STRONG_KEEPS_SHORTER;
}

static void search_by_kmp(struct trace *trace, const struct failure_tables *tables, bool is_strong)
{
    size_t shift = 0, kept = 0;

    while (shift + kept < trace->text.size) {
        struct step step = try_shift(trace, shift, kept);
        enum reason reason = TEXT_ENDS;

        if (step.matched == 0) {
            step.move = 1;
            reason = FIRST_SYMBOL_DIFFERS;
        } else if (step.mismatch || step.matched == trace->pattern.size) {
            reason = (is_strong ? move_by_strong_border : move_by_border)(&step, tables);
        }
        if (!end_search_step(trace, step, reason))
            return;
        shift += step.move;
        kept = step.kept;
    }
}

static void search(struct trace *trace, const struct failure_tables *tables,
                   enum algorithm algorithm)
{
    trace->step_count = trace->match_count = trace->comparisons = trace->longest_slide = 0;
    if (algorithm == ALGORITHM_NAIVE)
        search_naively(trace);
    else
        search_by_kmp(trace, tables, algorithm == ALGORITHM_KMP_STRONG);
    trace->search_comparisons[algorithm] = trace->comparisons;
}

void trace_search(struct trace *trace)
{
    const struct sequence pattern = trace->pattern;
    const bool is_strong = trace->algorithm == ALGORITHM_KMP_STRONG;
    struct failure_tables tables;

    /* These cannot fail, since a pattern has at most MAX_TRACE_SYMBOLS symbols. */
    (void)kmpx_borders_u32(pattern.symbols, pattern.size, tables.border);
    (void)kmpx_strong_borders_u32(pattern.symbols, pattern.size, tables.strong);
    trace->longest_border = tables.border[pattern.size - 1];

    /* The others run for their counts alone; the last run leaves its steps. */
    for (enum algorithm other = 0; other < SEARCH_COUNT; other++) {
        if (other != trace->algorithm)
            search(trace, &tables, other);
    }
    search(trace, &tables, trace->algorithm);

    if (trace->algorithm == ALGORITHM_NAIVE)
        return;
    fill_failure_table(trace, &trace->pattern_table, is_strong);
    trace->longest_possible_slide = longest_possible_slide(trace, &trace->pattern_table, is_strong);
}
