/* A matcher from within, with the extras that the command and Python need. They are not public. */
#ifndef TEXT_MATCHER_H
#define TEXT_MATCHER_H

#include "text/spellings.h"

#include <kmpx_text.h>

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
    OVERLAPS_DROPPED_BY_CORE,
    /* The core would let a match that then fails its check hide one that passes. */
    OVERLAPS_DROPPED_BY_STREAM
};

/* How a matcher goes about its search. strategy.c chooses it, and nothing else does. */
struct strategy {
    enum fold_method fold;
    enum edge_method edges;
    enum overlap_method overlaps;
    bool checks_wide_case; /* The core folds bytes that are only halves of UTF-16 units. */
    bool reorders;         /* The core gives matches by end, which is not their order by start. */
    bool is_deeply_nested; /* Listing all matches could cost far more than reading the text. */
};

struct kmpx_text_matcher {
    unsigned flags; /* With those that they imply. */
    struct strategy strategy;
    struct view_rules view;
    struct spellings spellings;
    kmpx_matcher *core;     /* Of the spellings. */
    struct strings anchors; /* For FOLD_NEAR_ANCHORS. */
    kmpx_matcher *anchor_finder;
    size_t pattern_count;
};

/* Up to this many matches ending at one place, it is quicker to list them than to avoid it. */
enum { MAX_LISTED_NESTING = 16 };

/* Each match of a wide pattern is compared again if case is ignored, so its size is bounded. */
enum { MAX_CHECKED_WIDE_SIZE = 512 };

static inline bool checks_each_match(const struct strategy *strategy)
{
    return strategy->edges == EDGES_CHECKED || strategy->checks_wide_case;
}

/* kmpx_text_compile() with extras. With wide patterns the search is linear only if the matcher does
 * not both check each match and nest deeply, and keeps to MAX_CHECKED_WIDE_SIZE. */
kmpx_status compile_text(const kmpx_bytes *patterns, size_t count, unsigned flags,
                         const struct spelling_extras *extras, kmpx_text_matcher **out);

/* Spells the patterns, sets the strategy, and compiles what it needs. */
kmpx_status choose_strategy(kmpx_text_matcher *matcher, const struct spelling_request *request);

/* The byte at which the last match ended, if that bears on which later matches count; else 0. */
uint64_t stream_taken_until(const kmpx_text_stream *stream);

/* Until the stream is reset, what is not ASCII is not UTF-8 either, and so has no case. */
void stream_stop_folding(kmpx_text_stream *stream);

/* Until the stream is reset, offsets count bytes whatever the flags. Call it before any chunk. */
void stream_use_byte_offsets(kmpx_text_stream *stream);

/* Searches on to a match of any place in the order, and says whether the chunk had one. */
kmpx_status stream_find_any(kmpx_text_stream *stream, bool *found);

#endif
