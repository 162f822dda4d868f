#include "explain/tracers.h"

#include <stdlib.h>

const char *const algorithm_names[] = {
    [ALGORITHM_NAIVE] = "naive",     [ALGORITHM_KMP] = "kmp", [ALGORITHM_KMP_STRONG] = "kmp-strong",
    [ALGORITHM_BORDERS] = "borders", [ALGORITHM_Z] = "z",     [ALGORITHM_EXTEND] = "extend",
    [ALGORITHM_COUNT] = NULL,
};

struct trace *trace_run(enum algorithm algorithm, struct sequence pattern, struct sequence text,
                        bool is_raw)
{
    struct trace *const trace = calloc(1, sizeof *trace);

    if (!trace)
        return NULL;
    trace->algorithm = algorithm;
    trace->is_raw = is_raw;
    trace->pattern = pattern;
    trace->text = takes_text(algorithm) ? text : pattern;

    if (is_search(algorithm))
        trace_search(trace);
    else if (algorithm == ALGORITHM_BORDERS)
        trace_borders(trace);
    else if (algorithm == ALGORITHM_Z)
        trace_z(trace);
    else
        trace_extend(trace);
    return trace;
}
