/*
 * Manacher's palindromes, on the string with a '#' in every gap. A step is one centre. A gap is
 * only ever compared with a gap, so the string may hold a '#' of its own.
 */
#include "learn/tracers.h"

static void fill_gaps(struct trace *trace)
{
    const size_t size = 2 * trace->pattern.size + 1;

    for (size_t at = 0; at < size; at++)
        trace->made_symbols[at] = at % 2 ? trace->pattern.symbols[at / 2] : '#';
    trace->text = (struct sequence){trace->made_symbols, size};
}

static void compare_outward(struct trace *trace, struct step *step)
{
    const uint32_t *const centre = &trace->text.symbols[step->i];

    while (step->matched < step->i && step->i + step->matched + 1 < trace->text.size) {
        if (!compare_pair(trace, step, *(centre - step->matched - 1), centre[step->matched + 1]))
            break;
    }
}

static enum reason reason_after_comparing(const struct step *step)
{
    if (step->matched > step->known)
        return step->i < step->r ? MIRROR_GROWS : NO_MIRROR_GROWS;
    if (step->i < step->r)
        return step->mismatch ? MIRROR_STAYS : MIRROR_ENDS_STRING;
    return step->mismatch ? NO_MIRROR_DIFFERS : NO_MIRROR_ENDS_STRING;
}

void trace_manacher(struct trace *trace)
{
    struct table *const radii = &trace->built_table;
    size_t centre = 0, r = 0;

    /* There is no room for the gaps, and there would be too many steps anyway. */
    if (2 * trace->pattern.size + 1 > MAX_TRACE_SYMBOLS) {
        trace->step_count = 2 * trace->pattern.size + 1;
        return;
    }
    fill_gaps(trace);
    radii->name = "d";
    for (size_t i = 0; i < trace->text.size; i++) {
        const size_t room = i < r ? r - i : 0;
        const size_t mirror = i < r ? 2 * centre - i : NO_ENTRY;
        const bool is_inside = i < r && (size_t)radii->entries[mirror] < room;
        struct step step = begin_step(0, is_inside ? (size_t)radii->entries[mirror] : room);

        step.i = i;
        step.entry = mirror;
        step.l = 2 * centre - r;
        step.r = r;
        if (!is_inside)
            compare_outward(trace, &step);
        if (i + step.matched > r) {
            centre = i;
            r = i + step.matched;
        }
        if (step.matched > trace->longest_palindrome.size) {
            trace->longest_palindrome =
                (struct sequence){&trace->pattern.symbols[(i - step.matched) / 2], step.matched};
        }
        append_entry(radii, step.matched);
        end_step(trace, step, is_inside ? MIRROR_GIVES_ANSWER : reason_after_comparing(&step));
    }
    trace->pattern_table = *radii;
}
