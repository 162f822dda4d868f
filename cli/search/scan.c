#include "search/scan.h"

#include <errno.h>
#include <stdlib.h>

/* Enough matches to hide the cost of a call into the library, and few enough to stay in L1. */
enum { BATCH_SIZE = 256 };

bool scan_init(struct scan *scan, const struct query *query, struct printer *printer)
{
    *scan = (struct scan){.query = query, .printer = printer};
    if (query->report == REPORT_MATCHES)
        scan->needs = printer->style->format->needs(printer->style);
    if (query->report == REPORT_PER_PATTERN) {
        scan->tallies = calloc(2 * query->pattern_count + 1, sizeof *scan->tallies);
        if (!scan->tallies)
            return false;
        scan->counts = scan->tallies + query->pattern_count;
    }
    return kmpx_stream_open(query->matcher, &scan->stream) == KMPX_OK;
}

void scan_free(struct scan *scan)
{
    kmpx_stream_free(scan->stream);
    buffer_free(&scan->order.heap);
    free(scan->tallies);
}

void scan_begin(struct scan *scan, const char *path, uint64_t size)
{
    kmpx_stream_reset(scan->stream);
    scan->order.heap.size = 0;
    scan->position = position_at_start(scan->query->line_feed, scan->needs.column);
    scan->searched = scan->keep_from = scan->matches = 0;
    scan->is_done = scan->query->limit == 0;
    printer_begin_input(scan->printer, path, size);
}

static void count_matches(struct scan *scan)
{
    scan->matches += scan->tallies ? kmpx_stream_tally(scan->stream, scan->tallies)
                                   : kmpx_stream_count(scan->stream);
    if (scan->matches >= scan->query->limit) {
        scan->matches = scan->query->limit;
        scan->is_done = true;
    }
}

/* Matches must come in order of start. */
static void accept_match(struct scan *scan, const struct window *window, const kmpx_match *match)
{
    struct printer *const printer = scan->printer;

    scan->is_done = ++scan->matches == scan->query->limit;
    if (scan->counts) {
        scan->counts[match->pattern]++;
        return;
    }
    if (scan->needs.line)
        position_advance(&scan->position, window, match->start);

    const struct hit hit = {*match, scan->position.line, scan->position.column};
    printer->style->format->print_hit(printer, window, &hit);
    scan->is_done |= !writer_flush_if_full(printer->writer);
}

static void accept_before(struct scan *scan, const struct window *window, uint64_t offset)
{
    kmpx_match match;

    if (scan->order.heap.failed) {
        scan->printer->writer->error = ENOMEM;
        scan->is_done = true;
    }
    while (!scan->is_done && order_take_before(&scan->order, offset, &match))
        accept_match(scan, window, &match);
}

static void list_matches(struct scan *scan, const struct window *window)
{
    const struct query *const query = scan->query;
    kmpx_match batch[BATCH_SIZE];
    size_t found = 0;

    while (!scan->is_done && (found = kmpx_stream_next(scan->stream, batch, BATCH_SIZE)) > 0) {
        for (size_t i = 0; i < found && !scan->is_done; i++) {
            if (query->comes_in_order) {
                accept_match(scan, window, &batch[i]);
                continue;
            }
            order_add(&scan->order, &batch[i]);
            if (batch[i].end > query->longest)
                accept_before(scan, window, batch[i].end - query->longest);
        }
    }
    accept_before(scan, window, scan->searched - kmpx_stream_pending(scan->stream));
}

static void take_matches(struct scan *scan, const struct window *window)
{
    const struct query *const query = scan->query;

    /* Which patterns the first so many matches are of depends on their order. */
    if (query->report == REPORT_MATCHES || (scan->counts && query->limit != UINT64_MAX))
        list_matches(scan, window);
    else
        count_matches(scan);
}

/* Lets go of the bytes that no match to come can need. */
static void release_bytes(struct scan *scan, const struct window *window)
{
    /* No match to come starts before this. */
    uint64_t settled = scan->searched;

    if (scan->needs.text || scan->needs.line)
        settled -= kmpx_stream_pending(scan->stream);
    if (scan->needs.line)
        position_advance(&scan->position, window, settled);
    scan->keep_from = window_back(window, settled, scan->needs.reach);
}

static void search_to(struct scan *scan, const struct window *window, uint64_t end)
{
    if (scan->is_done || end <= scan->searched)
        return;
    kmpx_stream_feed(scan->stream, window_at(window, scan->searched),
                     (size_t)(end - scan->searched));
    scan->searched = end;
    take_matches(scan, window);
    if (!scan->is_done)
        release_bytes(scan, window);
}

void scan_catch_up(struct scan *scan, const struct window *window)
{
    search_to(scan, window, window->end);
}

void scan_window(struct scan *scan, const struct window *window)
{
    if (!window->is_last) {
        search_to(scan, window, window_back(window, window->end, scan->needs.reach));
        return;
    }
    scan_catch_up(scan, window);
    if (!scan->is_done) {
        kmpx_stream_finish(scan->stream);
        take_matches(scan, window);
        scan->is_done = true;
    }
}

const uint64_t *scan_pattern_counts(struct scan *scan)
{
    kmpx_tallies_to_counts(scan->query->matcher, scan->tallies);
    for (size_t i = 0; i < scan->query->pattern_count; i++)
        scan->counts[i] += scan->tallies[i];
    return scan->counts;
}

void scan_end(struct scan *scan, bool is_complete)
{
    struct printer *const printer = scan->printer;

    if (scan->query->report == REPORT_COUNT && is_complete)
        printer->style->format->print_count(printer, scan->matches);
    if (scan->query->report == REPORT_PATH && scan->matches > 0)
        printer->style->format->print_path(printer);
    printer_end_input(printer);
}
