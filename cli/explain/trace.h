/* One run of an algorithm, as data. Every renderer draws from this and decides nothing itself. */
#ifndef CLI_EXPLAIN_TRACE_H
#define CLI_EXPLAIN_TRACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_TRACE_SYMBOLS = 2000, MAX_TRACE_STEPS = 2000 };

#define NO_ENTRY SIZE_MAX

/* The searches come first. */
enum algorithm {
    ALGORITHM_NAIVE,
    ALGORITHM_KMP,
    ALGORITHM_KMP_STRONG,
    ALGORITHM_BORDERS,
    ALGORITHM_Z,
    ALGORITHM_EXTEND,
    ALGORITHM_COUNT,
    SEARCH_COUNT = ALGORITHM_BORDERS
};

/* Ends with null. */
extern const char *const algorithm_names[];

/* Why a step ends as it does. Each reason has a sentence in each language. */
enum reason {
    NAIVE_MISMATCH,
    NAIVE_MATCH,
    FIRST_SYMBOL_DIFFERS,
    MISMATCH_KEEPS_BORDER,
    MISMATCH_WITHOUT_BORDER,
    STRONG_KEEPS_LONGEST,
    STRONG_KEEPS_SHORTER,
    STRONG_KEEPS_EMPTY,
    STRONG_PASSES_SYMBOL,
    MATCH_KEEPS_BORDER,
    MATCH_WITHOUT_BORDER,
    TEXT_ENDS,
    BORDER_OF_ONE_SYMBOL,
    BORDER_GROWS,
    BORDER_FALLS_BACK,
    BORDER_IS_EMPTY,
    Z_OF_WHOLE_STRING,
    OUTSIDE_WINDOW_DIFFERS,
    OUTSIDE_WINDOW_MATCHES,
    WINDOW_GIVES_ANSWER,
    WINDOW_STAYS,
    WINDOW_GROWS,
    WINDOW_ENDS_TEXT,
    REASON_COUNT
};

/* The pattern at one place under the text, and what is compared there. */
struct step {
    enum reason reason;
    size_t shift;    /* pattern[0] is under text[shift]. */
    size_t i, j;     /* The pointers into the text and into the pattern. */
    size_t known;    /* This many symbols are equal without being compared, */
    size_t matched;  /* and this many with those that were compared. */
    bool mismatch;   /* The pair after them was compared, and differs. */
    size_t kept;     /* The border of the matched part that the next step starts with. */
    size_t move;     /* How far the pattern then moves. */
    size_t entry;    /* The entry of `pattern_table` that was read, or NO_ENTRY. */
    size_t filled;   /* How many entries of `built_table` exist after the step. */
    size_t l, r;     /* The window of z and extend before the step; r is exclusive. */
    size_t compared; /* The comparisons of this step and of all before it. */
};

struct sequence {
    const uint32_t *symbols;
    size_t size;
};

struct table {
    const char *name; /* Null if the algorithm has no such table. */
    int32_t entries[MAX_TRACE_SYMBOLS];
    size_t size;
};

struct trace {
    enum algorithm algorithm;
    bool is_raw;                   /* The symbols are bytes, not characters. */
    struct sequence pattern, text; /* For borders and z, the text is the pattern. */
    struct table pattern_table;    /* What the steps read: one entry for each pattern symbol. */
    struct table built_table;      /* What they write: one entry for each text symbol. */
    size_t longest_border;         /* Of the whole pattern; for the searches and borders. */

    struct step steps[MAX_TRACE_STEPS];
    size_t step_count; /* If it is over MAX_TRACE_STEPS, the trace is incomplete. */
    size_t matches[MAX_TRACE_SYMBOLS];
    size_t match_count;
    size_t comparisons;
    size_t search_comparisons[SEARCH_COUNT]; /* For a search: each search's, on this input. */
};

static inline bool is_search(enum algorithm algorithm)
{
    return algorithm < SEARCH_COUNT;
}

static inline bool takes_text(enum algorithm algorithm)
{
    return is_search(algorithm) || algorithm == ALGORITHM_EXTEND;
}

static inline bool has_window(enum algorithm algorithm)
{
    return algorithm == ALGORITHM_Z || algorithm == ALGORITHM_EXTEND;
}

/*
 * Runs the algorithm. The pattern is not empty, neither string is over MAX_TRACE_SYMBOLS, and both
 * outlive the trace. Returns null if there is no memory; else release it with free().
 */
struct trace *trace_run(enum algorithm algorithm, struct sequence pattern, struct sequence text,
                        bool is_raw);

#endif
