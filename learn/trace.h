/* One run of an algorithm, as data. Every renderer draws from this and decides nothing itself. */
#ifndef LEARN_TRACE_H
#define LEARN_TRACE_H

#include "learn/style.h"
#include "learn/trie.h"

enum { MAX_TRACE_STEPS = 2000, MAX_TRACE_MATCHES = MAX_TRACE_SYMBOLS };

#define NO_ENTRY SIZE_MAX

/* The three searches for one pattern come first, so that SEARCH_COUNT counts them. */
enum algorithm {
    ALGORITHM_NAIVE,
    ALGORITHM_KMP,
    ALGORITHM_KMP_STRONG,
    ALGORITHM_BORDERS,
    ALGORITHM_Z,
    ALGORITHM_EXTEND,
    ALGORITHM_AHO_CORASICK,
    ALGORITHM_MANACHER,
    ALGORITHM_COUNT,
    SEARCH_COUNT = ALGORITHM_BORDERS
};

/* The names of --algorithm, in the order of the enum, and then a null. */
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
    FIRST_MATCH,
    TEXT_ENDS,
    BORDER_OF_ONE_SYMBOL,
    BORDER_GROWS,
    BORDER_FALLS_BACK,
    BORDER_IS_EMPTY,
    NEXT_OF_FIRST_SYMBOL,
    NEXT_OF_SECOND_SYMBOL,
    NEXT_GROWS,
    NEXT_FALLS_BACK,
    NEXT_IS_EMPTY,
    NEXTVAL_IS_NEXT,
    NEXTVAL_SKIPS,
    Z_OF_WHOLE_STRING,
    OUTSIDE_WINDOW_DIFFERS,
    OUTSIDE_WINDOW_MATCHES,
    WINDOW_GIVES_ANSWER,
    WINDOW_STAYS,
    WINDOW_GROWS,
    WINDOW_ENDS_TEXT,
    NO_MIRROR_ENDS_STRING,
    NO_MIRROR_DIFFERS,
    NO_MIRROR_GROWS,
    MIRROR_GIVES_ANSWER,
    MIRROR_STAYS,
    MIRROR_GROWS,
    MIRROR_ENDS_STRING,
    /* Those of Aho-Corasick come last, in the order of its phases. */
    TRIE_GROWS,
    TRIE_HAS_PATH,
    LINK_OF_FIRST_SYMBOL,
    LINK_FALLS_BACK,
    LINK_FOUND,
    LINK_TO_ROOT,
    WALK_FOLLOWS_EDGE,
    WALK_FOLLOWS_LINK,
    WALK_STAYS_AT_ROOT,
    REASON_COUNT
};

/* Aho-Corasick runs in three phases. The steps of every other algorithm are in PHASE_ONLY. */
enum phase { PHASE_ONLY, PHASE_TRIE, PHASE_LINKS, PHASE_WALK, PHASE_COUNT };

/*
 * A step is the pattern at one shift under the text, and what is compared there. Indexes count from
 * 0, whatever the style. For Manacher, `known` and `matched` are radii round i, `entry` is the
 * mirror of i, and the window is a palindrome that includes r.
 */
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
    size_t found;    /* The matches of this step and of all before it. */

    /* For Aho-Corasick: */
    size_t state;  /* The state that is inserted, linked or walked from. */
    size_t probe;  /* The state whose edges are looked at. */
    size_t target; /* Where the edge or the failure link leads. */
};

struct table {
    const char *name;            /* It is null if the algorithm has no such table. */
    int32_t entries[MAX_STATES]; /* They are stored as shown, in the trace's style. */
    size_t size;
};

/*
 * No pattern may be empty. The text has at most MAX_TRACE_SYMBOLS symbols, and so have all the
 * patterns together.
 */
struct trace_request {
    enum algorithm algorithm;
    enum style style; /* It is STYLE_BORDERS unless has_styles() holds. */
    bool is_raw;
    bool stops_at_first;
    const struct sequence *patterns; /* Only Aho-Corasick takes more than one. */
    size_t pattern_count;
    struct sequence text;
};

struct trace {
    enum algorithm algorithm;
    enum style style;
    bool stops_at_first;
    bool is_raw;                   /* The symbols are bytes, not characters. */
    struct sequence pattern, text; /* For borders and z, the text is the pattern. */
    struct table pattern_table;    /* The steps read it. It has an entry per pattern symbol. */
    struct table built_table;      /* The steps write it. It has an entry per text symbol. */
    size_t longest_border;         /* The searches and borders set it, for the whole pattern. */

    /* For Aho-Corasick, whose `built_table` has an entry for each state. */
    const struct sequence *patterns;
    size_t pattern_count;
    struct trie trie;
    size_t match_patterns[MAX_TRACE_MATCHES];

    /* For Manacher, whose text is the pattern with its gaps filled. */
    uint32_t made_symbols[MAX_TRACE_SYMBOLS];
    struct sequence longest_palindrome;

    struct step steps[MAX_TRACE_STEPS];
    size_t step_count; /* If it is over MAX_TRACE_STEPS, the trace is incomplete. */
    size_t matches[MAX_TRACE_MATCHES];
    size_t match_count;            /* If it is over MAX_TRACE_MATCHES, some are not stored. */
    size_t longest_slide;          /* The longest move after a mismatch, in a search. */
    size_t longest_possible_slide; /* No text gives a longer one. It is 0 without a table. */
    size_t comparisons;
    size_t search_comparisons[SEARCH_COUNT]; /* A search counts all three on its input. */
};

static inline bool is_search(enum algorithm algorithm)
{
    return algorithm < SEARCH_COUNT;
}

static inline bool takes_text(enum algorithm algorithm)
{
    return is_search(algorithm) || algorithm == ALGORITHM_EXTEND ||
           algorithm == ALGORITHM_AHO_CORASICK;
}

static inline bool has_styles(enum algorithm algorithm)
{
    return is_search(algorithm) || algorithm == ALGORITHM_BORDERS;
}

static inline bool has_window(enum algorithm algorithm)
{
    return algorithm == ALGORITHM_Z || algorithm == ALGORITHM_EXTEND ||
           algorithm == ALGORITHM_MANACHER;
}

/* Whether `pattern_table` is finished before the first step, and so is shown apart. */
static inline bool has_given_table(const struct trace *trace)
{
    return trace->pattern_table.name &&
           (takes_text(trace->algorithm) || is_strong_style(trace->style));
}

/* Whether the result gives the longest slide. It does with --first or --style, as exams ask. */
static inline bool tells_slides(const struct trace *trace)
{
    return has_styles(trace->algorithm) && (trace->stops_at_first || trace->style != STYLE_BORDERS);
}

/* The step before, or one in which nothing has happened. */
static inline struct step step_before(const struct trace *trace, const struct step *step)
{
    return step > trace->steps ? step[-1] : (struct step){0};
}

/*
 * Runs the algorithm; kmp with a strong style is kmp-strong. The strings and their list must
 * outlive the trace, which the caller releases with free(). Returns null if there is no memory.
 */
struct trace *trace_run(const struct trace_request *request);

enum phase phase_of(const struct step *step);

/* The string that stands still in a step, and the one that is laid under it at `shift`. */
struct sequence upper_string(const struct trace *trace, const struct step *step);
struct sequence lower_string(const struct trace *trace, const struct step *step);

#endif
