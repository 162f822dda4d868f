/* The border array: the pattern is searched for in itself. A step is one comparison. */
#include "learn/tracers.h"

void trace_borders(struct trace *trace)
{
    struct table *const border = &trace->built_table;
    size_t j = 0;

    border->name = "border";
    append_entry(border, 0);
    end_step(trace, begin_step(0, 0), BORDER_OF_ONE_SYMBOL);

    while (border->size < trace->pattern.size) {
        struct step step = begin_step(border->size - j, j);
        step.i = border->size;
        step.j = j;

        if (compare_next(trace, &step)) {
            step.kept = ++j;
            append_entry(border, j);
            end_step(trace, step, BORDER_GROWS);
        } else if (j > 0) {
            step.entry = j - 1;
            step.kept = j = (size_t)border->entries[step.entry];
            step.move = step.j - j;
            end_step(trace, step, BORDER_FALLS_BACK);
        } else {
            step.move = 1;
            append_entry(border, 0);
            end_step(trace, step, BORDER_IS_EMPTY);
        }
    }
    trace->longest_border = j;
    trace->pattern_table = *border;
}
