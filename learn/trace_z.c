/* The Z and extend arrays, which are one algorithm. A step is one entry. */
#include "learn/tracers.h"

#include <kmpx.h>

static enum reason reason_after_comparing(const struct step *step)
{
    if (step->i >= step->r)
        return step->matched > 0 ? OUTSIDE_WINDOW_MATCHES : OUTSIDE_WINDOW_DIFFERS;
    if (step->matched > step->known)
        return WINDOW_GROWS;
    return step->mismatch ? WINDOW_STAYS : WINDOW_ENDS_TEXT;
}

/* text[l, r) equals the start of the pattern, and no such stretch found so far ends later. */
static void fill_remaining_entries(struct trace *trace, const struct table *z)
{
    struct table *const lengths = &trace->built_table;
    size_t l = 0, r = 0;

    for (size_t i = lengths->size; i < trace->text.size && !has_stopped(trace); i++) {
        const size_t room = i < r ? r - i : 0;
        const size_t earlier = i < r ? (size_t)z->entries[i - l] : 0;
        const bool is_inside = earlier < room;
        struct step step = begin_step(i, is_inside ? earlier : room);

        step.entry = i < r ? i - l : NO_ENTRY;
        step.l = l;
        step.r = r;
        if (!is_inside)
            compare_onward(trace, &step);
        step.i = i;
        step.j = step.matched;
        step.move = 1;
        if (step.matched > room) {
            l = i;
            r = i + step.matched;
        }
        append_entry(lengths, step.matched);
        end_step(trace, step, is_inside ? WINDOW_GIVES_ANSWER : reason_after_comparing(&step));
    }
}

void trace_z(struct trace *trace)
{
    struct table *const z = &trace->built_table;
    struct step whole = begin_step(0, trace->pattern.size);

    z->name = "z";
    append_entry(z, trace->pattern.size);
    whole.j = whole.matched;
    whole.move = 1;
    end_step(trace, whole, Z_OF_WHOLE_STRING);

    fill_remaining_entries(trace, z);
    trace->pattern_table = *z;
}

void trace_extend(struct trace *trace)
{
    uint32_t z[MAX_TRACE_SYMBOLS];

    /* This cannot fail, since a pattern has at most MAX_TRACE_SYMBOLS symbols. */
    (void)kmpx_z_u32(trace->pattern.symbols, trace->pattern.size, z);
    trace->pattern_table.name = "z";
    for (size_t j = 0; j < trace->pattern.size; j++)
        append_entry(&trace->pattern_table, z[j]);

    trace->built_table.name = "extend";
    fill_remaining_entries(trace, &trace->pattern_table);
}
