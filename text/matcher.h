/* A matcher from within. */
#ifndef TEXT_MATCHER_H
#define TEXT_MATCHER_H

#include "text/spellings.h"

/* How it is made sure that a match is a whole word, or is whole characters. */
enum edge_method {
    EDGES_IGNORED,
    /* The core finds every match, and the stream looks at its neighbours. */
    EDGES_CHECKED,
    /* The view marks the edges. That is slower, but linear however matches nest. */
    EDGES_MARKED
};

/* Who drops the matches that overlap. */
enum overlap_method {
    OVERLAPS_KEPT, /* They are wanted, or cannot occur. */
    /* If a match then fails its check, the core goes back for those that it hid. */
    OVERLAPS_DROPPED_BY_CORE,
    /* Going back would be needed too often, or could cost too much. */
    OVERLAPS_DROPPED_BY_STREAM
};

/* How a matcher goes about its search. strategy.c chooses it, and nothing else does. */
struct strategy {
    enum fold_method fold;
    enum edge_method edges;
    enum overlap_method overlaps;
    bool checks_only_joins; /* Only a derived spelling can fail, and only beside a joiner. */
    bool checks_wide_case;  /* The core folds bytes that are only halves of UTF-16 units. */
    bool reorders;          /* The core gives matches by end, which is not their order by start. */
    bool is_deeply_nested;  /* Listing all matches could cost far more than reading the text. */
};

struct kmpx_text_matcher {
    unsigned flags; /* With those that they imply. */
    struct strategy strategy;
    struct view_rules view;
    struct spellings spellings;
    kmpx_matcher *core; /* Of the spellings. */
    /* For EDGES_MARKED: those two as they were without marks. They are kept only to be shared. */
    struct strings unmarked_spellings;
    kmpx_matcher *unmarked_core;
    struct strings anchors; /* For FOLD_NEAR_ANCHORS. */
    kmpx_matcher *anchor_finder;
    /* If the core drops overlaps among checked matches: for each derived spelling, the one that
     * comes next in the choice at the same start, or NO_FALLBACK. */
    uint32_t *fallbacks;
    size_t pattern_count;
};

#define NO_FALLBACK UINT32_MAX

static inline bool checks_each_match(const struct strategy *strategy)
{
    return strategy->edges == EDGES_CHECKED || strategy->checks_wide_case;
}

/* Spells the patterns, sets the strategy, and compiles what it needs. */
kmpx_status choose_strategy(kmpx_text_matcher *matcher, const struct spelling_request *request);

#endif
