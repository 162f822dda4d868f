/* One pass of a query over an input, which arrives as a series of windows. */
#ifndef CLI_SEARCH_SCAN_H
#define CLI_SEARCH_SCAN_H

#include "output/printer.h"
#include "search/order.h"
#include "search/position.h"
#include "search/query.h"

struct scan {
    const struct query *query;
    struct printer *printer;
    struct needs needs;
    kmpx_stream *stream;
    struct order order;
    /* By pattern, over all inputs, if the report is such: the library's tallies, and the matches
     * that were taken one by one. */
    uint64_t *tallies, *counts;

    /* Of the current input: */
    struct position position;
    uint64_t searched;  /* The stream has had the bytes before this offset. */
    uint64_t keep_from; /* The next window must hold the bytes from this offset on. */
    uint64_t matches;
    bool is_done; /* The input has ended, the limit is reached, or the output has failed. */
};

/* Returns false if memory ran out. One scan serves any number of inputs in turn. */
bool scan_init(struct scan *scan, const struct query *query, struct printer *printer);
void scan_free(struct scan *scan);

/* `size` is the input's, or 0 if that is unknown. */
void scan_begin(struct scan *scan, const char *path, uint64_t size);

/*
 * Searches what is new in the window. If the format shows text after a match, the search stops that
 * far short of the window's end, so the output does not depend on how the input was cut.
 */
void scan_window(struct scan *scan, const struct window *window);

/* Searches right to the window's end, for when no more input is at hand. */
void scan_catch_up(struct scan *scan, const struct window *window);

/* Ends a report by pattern, and returns the counts. */
const uint64_t *scan_pattern_counts(struct scan *scan);

/* Prints the input's count or path, unless an error left the result incomplete. */
void scan_end(struct scan *scan, bool is_complete);

#endif
