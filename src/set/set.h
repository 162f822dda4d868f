/* The engine for sets: its compiled form, and the state of one search. */
#ifndef KMPX_SET_SET_H
#define KMPX_SET_SET_H

#include "set/automaton.h"
#include "set/filter.h"
#include "set/leaps.h"

struct set {
    struct automaton automaton;
    struct set_filter filter;
    struct leaps leaps;
    size_t row_depth; /* the steps that confirm a bucket's hit; all are from states with rows */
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
    size_t trie_cycles;    /* what states without rows cost lately, for each byte, with no filter */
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

/* Returns false if memory runs out. Either way the set, which starts zeroed, must be freed. */
bool kmpx_set_build(struct set *set, const kmpx_bytes *patterns, size_t count, unsigned flags,
                    struct set_choices choices, const struct kernel *kernel);

size_t kmpx_set_memory(const struct set *set);
void kmpx_set_free(struct set *set);

#endif
