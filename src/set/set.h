/* The engine for sets: its compiled form, and the state of one search. */
#ifndef KMPX_SET_SET_H
#define KMPX_SET_SET_H

#include "set/automaton.h"
#include "set/filter.h"

struct set {
    struct automaton automaton;
    struct set_filter filter;
};

/* The matches of a step that did not fit in the caller's array. */
struct backlog {
    uint64_t end;
    uint32_t pattern; /* with overlaps: the rest of the chain, or NO_PATTERN */
    uint32_t state;   /* without: the state to fail from next, or ROOT */
    uint32_t popped;  /* and how many of its pops are done */
};

struct set_state {
    uint32_t state;
    struct backlog backlog;
    /* These affect speed only. */
    uint64_t filter_after; /* the offset before which the filter stays out */
    size_t penalty;        /* how long it stayed out the last time */
    size_t spacing;        /* the bytes that SPACING_MATCHES matches took lately */
};

enum { SPACING_MATCHES = 16 };

ALWAYS_INLINE void set_state_init(struct set_state *state)
{
    *state =
        (struct set_state){.backlog.pattern = NO_PATTERN, .spacing = VEC_SIZE * SPACING_MATCHES};
}

/* How to compile a set. Only tests choose otherwise than kmpx_compile_set() does. */
struct set_choices {
    size_t max_row_bytes;
    enum filter_choice filter;
};

#endif
