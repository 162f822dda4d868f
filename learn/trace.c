#include "learn/tracers.h"

#include <stdlib.h>

const char *const algorithm_names[] = {
    [ALGORITHM_NAIVE] = "naive",
    [ALGORITHM_KMP] = "kmp",
    [ALGORITHM_KMP_STRONG] = "kmp-strong",
    [ALGORITHM_BORDERS] = "borders",
    [ALGORITHM_Z] = "z",
    [ALGORITHM_EXTEND] = "extend",
    [ALGORITHM_AHO_CORASICK] = "aho-corasick",
    [ALGORITHM_MANACHER] = "manacher",
    [ALGORITHM_COUNT] = NULL,
};

static void (*const tracers[ALGORITHM_COUNT])(struct trace *) = {
    [ALGORITHM_NAIVE] = trace_search,
    [ALGORITHM_KMP] = trace_search,
    [ALGORITHM_KMP_STRONG] = trace_search,
    [ALGORITHM_BORDERS] = trace_borders,
    [ALGORITHM_Z] = trace_z,
    [ALGORITHM_EXTEND] = trace_extend,
    [ALGORITHM_AHO_CORASICK] = trace_aho_corasick,
    [ALGORITHM_MANACHER] = trace_manacher,
};

struct trace *trace_run(const struct trace_request *request)
{
    struct trace *const trace = calloc(1, sizeof *trace);

    if (!trace)
        return NULL;
    trace->algorithm = request->algorithm == ALGORITHM_KMP && is_strong_style(request->style)
                           ? ALGORITHM_KMP_STRONG
                           : request->algorithm;
    trace->style = request->style;
    trace->is_raw = request->is_raw;
    trace->stops_at_first = request->stops_at_first;
    trace->patterns = request->patterns;
    trace->pattern_count = request->pattern_count;
    trace->pattern = request->patterns[0];
    trace->text = takes_text(trace->algorithm) ? request->text : trace->pattern;

    if (trace->algorithm == ALGORITHM_BORDERS && trace->style != STYLE_BORDERS)
        trace_next(trace);
    else
        tracers[trace->algorithm](trace);
    return trace;
}

enum phase phase_of(const struct step *step)
{
    if (step->reason < TRIE_GROWS)
        return PHASE_ONLY;
    if (step->reason < LINK_OF_FIRST_SYMBOL)
        return PHASE_TRIE;
    return step->reason < WALK_FOLLOWS_EDGE ? PHASE_LINKS : PHASE_WALK;
}

struct sequence upper_string(const struct trace *trace, const struct step *step)
{
    const enum phase phase = phase_of(step);

    return phase == PHASE_TRIE || phase == PHASE_LINKS ? trace->trie.states[step->state].string
                                                       : trace->text;
}

struct sequence lower_string(const struct trace *trace, const struct step *step)
{
    if (trace->algorithm == ALGORITHM_AHO_CORASICK)
        return trace->trie.states[step->mismatch ? step->probe : step->target].string;
    return trace->algorithm == ALGORITHM_MANACHER ? (struct sequence){0} : trace->pattern;
}
