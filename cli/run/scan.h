/* The search of one stretch: a whole input, or a part that owns the matches that start in it. For
 * each window, call scan_feed(), then scan_next() or scan_count(), then scan_settle(). Matches have
 * their offsets in the input's text. */
#ifndef CLI_RUN_SCAN_H
#define CLI_RUN_SCAN_H

#include "run/plan.h"

/* All that the results from some offset on depend on, beside the text. */
struct place {
    uint64_t offset;
    uint64_t taken_until; /* The end of the last match, if matches may not overlap. */
    uint64_t results;
    bool has_withheld;        /* A result was not printed, and a message is to say so. */
    struct position position; /* At the offset, or before it within the window. */
};

struct scan {
    const struct plan *plan;
    kmpx_text_stream *stream; /* Null without a query. */
    uint64_t *counts;         /* By the query's entry, over all inputs, if the plan tallies. */

    /* Of the current stretch: */
    struct place place; /* Its offset is where the search of it starts. */
    uint64_t until;
    uint64_t stream_start, fed; /* The stream has had the text between these offsets. */
    uint64_t settled;           /* No match to come starts before this. */
    bool has_begun;
    bool is_done; /* The stretch has no more results to give, or the limit is reached. */
    bool is_out_of_memory;
};

/* Returns false if memory ran out. Either way, free it afterwards. */
bool scan_init(struct scan *scan, const struct plan *plan);
void scan_free(struct scan *scan);

/* The bytes before a stretch, and after it, that its windows must hold if the input has them. */
size_t scan_look_behind(const struct plan *plan);
size_t scan_look_ahead(const struct plan *plan);

void scan_begin(struct scan *scan, const struct place *place, uint64_t until);

/* Gives the search the text up to `end`. Returns false if none of that is new, or wanted. */
bool scan_feed(struct scan *scan, const struct window *text, uint64_t end);

/* Each of these takes the matches in the text that was fed. scan_next() lists them, and returns 0
 * when there are no more. scan_count() only adds them to the results. */
size_t scan_next(struct scan *scan, kmpx_match *matches, size_t capacity);
void scan_count(struct scan *scan);

/* Drops the matches that start before an offset in the window, unless that would skip fewer than
 * `least` bytes past what has been fed. The scan must then be fed again. */
void scan_skip_to(struct scan *scan, uint64_t offset, size_t least);

/* Works out how far the text is settled, and whether the stretch is done. */
void scan_settle(struct scan *scan, const struct window *text, uint64_t end);

/* Moves the place's position on to an offset in the window. */
static inline const struct position *scan_position_at(struct scan *scan, const struct window *text,
                                                      uint64_t offset)
{
    if (needs_position(&scan->plan->position))
        position_advance(&scan->place.position, text, offset, &scan->plan->position);
    return &scan->place.position;
}

/* If the plan tallies, adds the count of each of the query's entries to an array. */
void scan_add_counts(struct scan *scan, uint64_t *counts);

#endif
