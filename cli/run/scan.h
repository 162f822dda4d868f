/* The search of one stretch: a whole input, or a part that owns the matches that start in it. For
 * each window, call scan_feed(), then scan_next() or scan_count(), then scan_settle(). Matches have
 * their offsets in the input's text. */
#ifndef CLI_RUN_SCAN_H
#define CLI_RUN_SCAN_H

#include "run/plan.h"

/* What a message is to say of the results, once the input is over. */
struct remarks {
    bool has_withheld;  /* One was not printed. */
    enum reading guess; /* What the first that rests on a guess was read as, or AS_UTF8. */
};

/* All that the results from some offset on depend on, beside the text. */
struct place {
    uint64_t offset;
    uint64_t taken_until; /* The end of the last match, if matches may not overlap. */
    uint64_t results;
    struct remarks remarks;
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
    uint64_t next_side;         /* The number of the next side match to give. */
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

/* Notes that a result, or what is shown of it, lies in this part of the text. */
static inline void scan_note_text(struct scan *scan, const struct window *text, uint64_t from,
                                  uint64_t until)
{
    if (text->map && scan->place.remarks.guess == AS_UTF8)
        scan->place.remarks.guess = reading_within(text, from, until);
}

void scan_note_converted_match(struct scan *scan, const struct window *text,
                               const kmpx_match *match);

/* Notes a match that counts. That is for the consumer to say, since it may be given more. */
static inline void scan_note_match(struct scan *scan, const struct window *text,
                                   const kmpx_match *match)
{
    if (text->map && scan->place.remarks.guess == AS_UTF8 &&
        scan->plan->input.needs.depends_on_encoding)
        scan_note_converted_match(scan, text, match);
}

/* The next side match, if it starts before an offset and more results are wanted. It stays the next
 * until scan_take_side(). */
const struct side_match *scan_peek_side(struct scan *scan, const struct window *text,
                                        uint64_t before);
void scan_take_side(struct scan *scan, const struct side_match *side);

/* No match before this offset is wanted. If that saves time, the scan drops what it has been fed,
 * and must be fed again. `searched` is how far it has come. */
void scan_skip_to(struct scan *scan, uint64_t offset, uint64_t searched);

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
