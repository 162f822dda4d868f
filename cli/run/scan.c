#include "run/scan.h"

#include "support/number.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"
#include "text/edges.h"

#include <errno.h>
#include <stdlib.h>

/* Enough matches to hide the cost of a call into the library, and few enough to stay in L1. */
enum { BATCH_SIZE = 512 };

bool scan_init(struct scan *scan, const struct query *query, struct printer *printer)
{
    const size_t spellings = query->spellings.strings.count;

    *scan = (struct scan){query, printer, .view.rules = &query->view,
                          .order.longest_first = query->selects && !query->prefers_first};
    if (query->report == REPORT_MATCHES) {
        scan->needs = printer->style->format->needs(printer->style);
        scan->needs.characters = printer->style->counts_characters;
    }
    if (query->checks_words || query->view.marks_words)
        scan->needs.reach = max_size(scan->needs.reach, MAX_CHARACTER_SIZE);
    if (query->report == REPORT_PER_PATTERN) {
        scan->tallies = calloc(2 * spellings + 1, sizeof *scan->tallies);
        if (!scan->tallies)
            return false;
        scan->counts = scan->tallies + spellings;
    }
    return kmpx_stream_open(query->matcher, &scan->stream) == KMPX_OK;
}

void scan_free(struct scan *scan)
{
    kmpx_stream_free(scan->stream);
    view_free(&scan->view);
    buffer_free(&scan->order.heap);
    free(scan->tallies);
}

size_t scan_look_behind(const struct scan *scan)
{
    return max_size(scan->needs.reach, MAX_CHARACTER_SIZE);
}

size_t scan_look_ahead(const struct scan *scan)
{
    return scan->query->span + scan->needs.reach;
}

void scan_begin(struct scan *scan, const struct scan_place *place, uint64_t until)
{
    kmpx_stream_reset(scan->stream);
    scan->order.heap.size = 0;
    scan->place = *place;
    scan->until = until;
    scan->origin = scan->searched = max_offset(place->offset, place->allowed);
    scan->streamed = 0;
    scan->settled = place->offset;
    scan->keep_from = place->offset - min_offset(place->offset, scan_look_behind(scan));
    scan->is_done = scan->is_over = place->matches >= scan->query->limit;
}

static void stop(struct scan *scan)
{
    scan->is_done = scan->is_over = true;
}

/* ---- One match ---- */

static void print_match(struct scan *scan, const struct window *window, const kmpx_match *match)
{
    struct printer *const printer = scan->printer;
    const struct style *const style = printer->style;
    struct position *const position = &scan->place.position;
    const struct spelling spelling = spelling_at(&scan->query->spellings, match->pattern);
    struct hit hit = {*match, match->start, match->end, .is_wide = spelling.is_wide};

    hit.match.pattern = spelling.pattern;
    if (needs_position(&scan->needs)) {
        position_advance(position, window, match->start, &scan->needs, scan->query->line_feed);
        hit.line = position->lines + 1;
        hit.column = position->column + 1;
    }
    if (scan->needs.characters) {
        hit.start = position->characters;
        hit.end =
            hit.start + (scan->needs.text ? count_characters(matched_text(window, match)) : 0);
    } else if (window->map) {
        hit.start = original_start(window->map, match->start);
        hit.end = original_end(window->map, match->end);
    }
    hit.start += style->origin;
    hit.end += style->origin;
    style->format->print_hit(printer, window, &hit);
    if (!writer_flush_if_full(printer->writer))
        stop(scan);
}

/* Matches come in order of start, if that matters. */
static void accept_match(struct scan *scan, const struct window *window, const kmpx_match *match)
{
    const struct query *const query = scan->query;

    if (match->start < scan->place.allowed)
        return;
    if (query->is_greedy)
        scan->place.allowed = match->end;
    if (scan->counts)
        scan->counts[match->pattern]++;
    else if (query->report == REPORT_MATCHES)
        print_match(scan, window, match);
    if (++scan->place.matches == query->limit)
        stop(scan);
}

static bool has_wide_case_right(const struct scan *scan, const struct window *window,
                                const kmpx_match *match)
{
    const uint8_t *const spelled = strings_at(&scan->query->spellings.strings, match->pattern).data;
    const uint8_t *const text = window_at(window, match->start);

    for (size_t at = 0; at < match_size(match); at += 2) {
        const uint32_t unit = load_unit(spelled + at, 2, false);

        if (unit > INT8_MAX && unit != load_unit(text + at, 2, false))
            return false;
    }
    return true;
}

static bool passes_checks(const struct scan *scan, const struct window *window,
                          const kmpx_match *match)
{
    const struct query *const query = scan->query;
    const bool is_wide = spelling_at(&query->spellings, match->pattern).is_wide;
    const enum word_unit unit = is_wide                ? WORD_OF_UTF16LE
                                : query->view.is_bytes ? WORD_OF_BYTES
                                                       : WORD_OF_UTF8;

    if (query->checks_words &&
        (is_after_word(window, match->start, unit) || is_before_word(window, match->end, unit)))
        return false;
    return !query->checks_wide_case || !is_wide || has_wide_case_right(scan, window, match);
}

/* ---- One chunk ---- */

static bool has_checks(const struct query *query)
{
    return query->checks_words || query->checks_wide_case;
}

/* The offset in the text of what starts at an offset in the stream. */
static uint64_t text_offset(const struct scan *scan, uint64_t offset)
{
    return changes_text(&scan->query->view) ? original_start(&scan->view.map, offset)
                                            : scan->origin + offset;
}

static void accept_before(struct scan *scan, const struct window *window, uint64_t offset)
{
    kmpx_match match;

    while (!scan->is_done && order_take_before(&scan->order, offset, &match))
        accept_match(scan, window, &match);
}

static void list_matches(struct scan *scan, const struct window *window)
{
    const struct query *const query = scan->query;
    kmpx_match batch[BATCH_SIZE];
    size_t found = 0;

    while (!scan->is_done && (found = kmpx_stream_next(scan->stream, batch, BATCH_SIZE)) > 0) {
        const uint64_t reached = batch[found - 1].end;

        for (kmpx_match *match = batch; match < batch + found && !scan->is_done; match++) {
            match->start = text_offset(scan, match->start);
            match->end = changes_text(&query->view) ? original_end(&scan->view.map, match->end)
                                                    : scan->origin + match->end;
            if (match->start >= scan->until ||
                (has_checks(query) && !passes_checks(scan, window, match)))
                continue;
            if (query->needs_order)
                order_add(&scan->order, match);
            else
                accept_match(scan, window, match);
        }
        if (query->needs_order && reached > query->longest)
            accept_before(scan, window, text_offset(scan, reached - query->longest));
    }
}

static void count_matches(struct scan *scan)
{
    scan->place.matches += scan->tallies ? kmpx_stream_tally(scan->stream, scan->tallies)
                                         : kmpx_stream_count(scan->stream);
    if (scan->place.matches >= scan->query->limit) {
        scan->place.matches = scan->query->limit;
        stop(scan);
    }
}

/* Takes the chunk's matches, and lets go of the bytes that no match to come can need. */
static void take_matches(struct scan *scan, const struct window *window)
{
    const struct query *const query = scan->query;

    /* Past the stretch's end only some matches are its own. Under a limit, which patterns the
     * first matches are of depends on their order. */
    if (query->report == REPORT_MATCHES || has_checks(query) || scan->searched > scan->until ||
        (scan->counts && query->limit != UINT64_MAX))
        list_matches(scan, window);
    else
        count_matches(scan);
    if (scan->order.heap.failed || view_failed(&scan->view)) {
        scan->printer->writer->error = ENOMEM;
        stop(scan);
    }
    if (scan->is_done)
        return;

    const uint64_t undecided = scan->streamed - kmpx_stream_pending(scan->stream);
    scan->settled = text_offset(scan, undecided);
    accept_before(scan, window, scan->settled);
    offset_map_trim(&scan->view.map, undecided);
    scan->is_done |= scan->settled >= scan->until;
    scan->settled = min_offset(scan->settled, scan->until);
    scan->keep_from = window_back(window, scan->settled, scan_look_behind(scan));
}

static void feed(struct scan *scan, const struct window *window, uint64_t end)
{
    const bool is_last = window->is_last && end == window->end;

    if (scan->is_done || (end <= scan->searched && !is_last))
        return;
    scan->searched = min_offset(scan->searched, end);

    kmpx_bytes chunk = {window_at(window, scan->searched), (size_t)(end - scan->searched)};
    if (changes_text(&scan->query->view)) {
        const enum word_unit unit = scan->query->view.is_bytes ? WORD_OF_BYTES : WORD_OF_UTF8;

        if (scan->streamed == 0)
            view_begin(&scan->view, scan->searched, is_after_word(window, scan->searched, unit));
        scan->view.is_legacy = window->is_legacy;
        chunk = view_convert(&scan->view, chunk, is_last);
        end = scan->view.map.original_end;
    }
    kmpx_stream_feed(scan->stream, chunk.data, chunk.size);
    if (is_last)
        kmpx_stream_finish(scan->stream);
    scan->streamed += chunk.size;
    scan->searched = end;
    take_matches(scan, window);
    if (is_last) {
        scan->is_done = true;
        scan->is_over |= scan->until >= end;
    }
}

static void search_to(struct scan *scan, const struct window *window, uint64_t end)
{
    if (end > scan->until) {
        if (scan->searched < scan->until)
            feed(scan, window, scan->until);
        end = scan->until + min_offset(end - scan->until, scan->query->span);
    }
    feed(scan, window, end);
    /* Lines are counted late, since after an input's last match they need not be. */
    if (!scan->is_done && needs_position(&scan->needs) && scan->settled <= window->end)
        position_advance(&scan->place.position, window, scan->settled, &scan->needs,
                         scan->query->line_feed);
}

void scan_window(struct scan *scan, const struct window *window)
{
    search_to(scan, window,
              window->is_last ? window->end : window_back(window, window->end, scan->needs.reach));
}

void scan_catch_up(struct scan *scan, const struct window *window)
{
    const size_t size = (size_t)(window->end - window->start);
    size_t undecided = 0;

    /* Whether a match is a word depends on the whole of the character after it. */
    if (scan->query->checks_words && !window->is_last)
        undecided = scan->query->view.is_bytes
                        ? 1 + (scan->query->spellings.strings.count > scan->query->pattern_count)
                        : 1 + unfinished_tail(window->data, size);
    search_to(scan, window, window_back(window, window->end, undecided));
}

/* ---- Results ---- */

void scan_end_input(struct scan *scan, bool is_complete)
{
    struct printer *const printer = scan->printer;

    if (scan->query->report == REPORT_COUNT && is_complete)
        printer->style->format->print_count(printer, scan->place.matches);
    if (scan->query->report == REPORT_PATH && scan->place.matches > 0)
        printer->style->format->print_path(printer);
    printer_end_input(printer);
}

void scan_add_tallies(struct scan *scan, const struct scan *other)
{
    for (size_t i = 0; other->tallies && i < 2 * scan->query->spellings.strings.count; i++)
        scan->tallies[i] += other->tallies[i];
}

void scan_count_patterns(struct scan *scan, uint64_t *counts)
{
    const struct spellings *const spellings = &scan->query->spellings;

    kmpx_tallies_to_counts(scan->query->matcher, scan->tallies);
    for (size_t i = 0; i < spellings->strings.count; i++)
        counts[spelling_at(spellings, i).pattern] += scan->tallies[i] + scan->counts[i];
}
