/* One pass of a query over an input, or over a stretch of one, which arrives as a series of
 * windows. */
#ifndef CLI_RUN_SCAN_H
#define CLI_RUN_SCAN_H

#include "run/position.h"
#include "run/query.h"
#include "text/order.h"

/* All that the matches from some offset on depend on, beside the text. */
struct scan_place {
    uint64_t offset;
    uint64_t allowed; /* The end of the last match, if matches may not overlap. */
    uint64_t matches;
    struct position position; /* At the offset, or before it within the window. */
};

struct scan {
    const struct query *query;
    struct printer *printer;
    struct needs needs;
    kmpx_stream *stream;
    struct view view;
    struct order order;
    /* By spelling, over all inputs, if the report is by pattern: the library's tallies, and the
     * matches that were taken one by one. */
    uint64_t *tallies, *counts;

    /* Of the current stretch: */
    struct scan_place place;
    uint64_t until;     /* It has the matches that start before this. */
    uint64_t origin;    /* The offset of the stream's first byte. */
    uint64_t streamed;  /* The bytes that the stream has had. */
    uint64_t searched;  /* They stand for the text before this offset. */
    uint64_t settled;   /* No match to come starts before this. */
    uint64_t keep_from; /* The next window must hold the bytes from this offset on. */
    bool is_done;       /* The stretch has no more matches to give. */
    bool is_over;       /* Nor has the input: it ended, the limit is reached, or output failed. */
};

/* Returns false if memory ran out. Either way, free it afterwards. */
bool scan_init(struct scan *scan, const struct query *query, struct printer *printer);
void scan_free(struct scan *scan);

/* The bytes before a stretch, and after it, that its windows must hold if the input has them. */
size_t scan_look_behind(const struct scan *scan);
size_t scan_look_ahead(const struct scan *scan);

/* Begins a stretch. The first window is to reach the place's offset, unless the input ends sooner.
 */
void scan_begin(struct scan *scan, const struct scan_place *place, uint64_t until);

/*
 * Searches what is new in the window. If the format shows text after a match, the search stops that
 * far short of the window's end, so the output does not depend on how the input was cut.
 */
void scan_window(struct scan *scan, const struct window *window);

/* Searches as near to the window's end as can be decided, for when no more input is at hand. */
void scan_catch_up(struct scan *scan, const struct window *window);

/* Prints the input's count or path, unless an error left the result incomplete. */
void scan_end_input(struct scan *scan, bool is_complete);

/* For a report by pattern: adds what another scan has gathered. */
void scan_add_tallies(struct scan *scan, const struct scan *other);

/* Ends a report by pattern, and adds each pattern's count to an array. */
void scan_count_patterns(struct scan *scan, uint64_t *counts);

#endif
