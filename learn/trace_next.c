/* The tables next and nextval: where the pattern's pointer goes after a mismatch at each place. */
#include "learn/tracers.h"

#include <kmpx.h>

/* Appends where the pointer goes, given from 0, in the trace's own numbering. */
static void append_place(const struct trace *trace, struct table *table, int32_t place)
{
    table->entries[table->size++] = place + (int32_t)first_index(trace->style);
}

static size_t place_at(const struct trace *trace, const struct table *table, size_t index)
{
    return (size_t)table->entries[index] - first_index(trace->style);
}

void fill_failure_table(const struct trace *trace, struct table *table, bool is_strong)
{
    const struct sequence pattern = trace->pattern;
    uint32_t border[MAX_TRACE_SYMBOLS];
    int32_t strong[MAX_TRACE_SYMBOLS];

    /* These cannot fail, since a pattern has at most MAX_TRACE_SYMBOLS symbols. */
    (void)kmpx_borders_u32(pattern.symbols, pattern.size, border);
    (void)kmpx_strong_borders_u32(pattern.symbols, pattern.size, strong);

    if (trace->style == STYLE_BORDERS)
        table->name = is_strong ? "strong" : "border";
    else
        table->name = is_strong ? "nextval" : "next";
    for (size_t j = 0; j < pattern.size; j++) {
        if (is_strong)
            append_place(trace, table, strong[j]);
        else if (trace->style == STYLE_BORDERS)
            append_entry(table, border[j]);
        else
            append_place(trace, table, j > 0 ? (int32_t)border[j - 1] : -1);
    }
}

size_t longest_possible_slide(const struct trace *trace, const struct table *table, bool is_strong)
{
    /* A mismatch at j reads border[j - 1], but entry j itself of any other table. */
    const bool is_shifted = !is_strong && trace->style == STYLE_BORDERS;
    int32_t longest = 1;

    for (size_t j = 1; j < table->size; j++) {
        const int32_t slide =
            (int32_t)(j + first_index(trace->style)) - table->entries[j - is_shifted];
        longest = slide > longest ? slide : longest;
    }
    return (size_t)longest;
}

/* As for the border array, but the border of pattern[0, i] is written one place later. */
static void build_next(struct trace *trace)
{
    struct table *const next = &trace->built_table;
    size_t j = 0;

    if (trace->pattern.size > 1) {
        append_place(trace, next, 0);
        end_step(trace, begin_step(0, 0), NEXT_OF_SECOND_SYMBOL);
    }
    while (next->size < trace->pattern.size) {
        struct step step = begin_step(next->size - 1 - j, j);
        step.i = next->size - 1;
        step.j = j;

        if (compare_next(trace, &step)) {
            step.kept = ++j;
            append_place(trace, next, (int32_t)j);
            end_step(trace, step, NEXT_GROWS);
            continue;
        }
        step.entry = j;
        if (j > 0) {
            step.kept = j = place_at(trace, next, j);
            step.move = step.j - j;
            end_step(trace, step, NEXT_FALLS_BACK);
        } else {
            step.move = 1;
            append_place(trace, next, 0);
            end_step(trace, step, NEXT_IS_EMPTY);
        }
    }
    trace->pattern_table = *next;
}

/* Derives nextval from the finished next table, as is done by hand. A step is one entry. */
static void build_nextval(struct trace *trace)
{
    struct table *const next = &trace->pattern_table, *const nextval = &trace->built_table;

    fill_failure_table(trace, next, false);
    for (size_t i = 1; i < trace->pattern.size; i++) {
        const size_t j = place_at(trace, next, i);
        struct step step = begin_step(i - j, j);
        step.i = step.entry = i;
        step.j = j;

        const bool would_fail_again = compare_next(trace, &step);
        nextval->entries[nextval->size++] =
            would_fail_again ? nextval->entries[j] : next->entries[i];
        end_step(trace, step, would_fail_again ? NEXTVAL_SKIPS : NEXTVAL_IS_NEXT);
    }
}

void trace_next(struct trace *trace)
{
    const bool is_strong = is_strong_style(trace->style);

    trace->built_table.name = is_strong ? "nextval" : "next";
    append_place(trace, &trace->built_table, -1);
    end_step(trace, begin_step(0, 0), NEXT_OF_FIRST_SYMBOL);
    if (is_strong)
        build_nextval(trace);
    else
        build_next(trace);
    trace->longest_possible_slide = longest_possible_slide(trace, &trace->built_table, is_strong);
}
