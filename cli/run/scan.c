#include "run/scan.h"

#include "text/base/utf8.h"

#include <stdlib.h>

bool scan_init(struct scan *scan, const struct plan *plan)
{
    *scan = (struct scan){.plan = plan};
    if (plan->tallies)
        scan->counts = calloc(plan->query->entry_count + 1, sizeof *scan->counts);
    return (!plan->tallies || scan->counts) &&
           (!plan->query || kmpx_text_stream_open(plan->query->matcher, &scan->stream) == KMPX_OK);
}

void scan_free(struct scan *scan)
{
    kmpx_text_stream_free(scan->stream);
    free(scan->counts);
}

size_t scan_look_behind(const struct plan *plan)
{
    return max_size(plan->context, MAX_CHARACTER_SIZE);
}

size_t scan_look_ahead(const struct plan *plan)
{
    return (plan->query ? kmpx_text_matcher_reach(plan->query->matcher) : 0) + plan->context;
}

void scan_begin(struct scan *scan, const struct place *place, uint64_t until)
{
    scan->place = *place;
    scan->until = until;
    scan->settled = scan->fed = place->offset;
    scan->next_side = 0;
    scan->has_begun = scan->is_out_of_memory = false;
    scan->is_done = place->results >= scan->plan->limit;
}

/* The stream starts one character before the stretch, since that character decides whether a match
 * at the very start is a whole word. */
static void begin_stream(struct scan *scan, const struct window *text)
{
    const uint64_t from = max_offset(scan->place.offset, scan->place.taken_until);
    const uint64_t start =
        window_back(text, min_offset(scan->place.offset, text->end), MAX_CHARACTER_SIZE);

    kmpx_text_stream_reset(scan->stream);
    kmpx_text_stream_restrict(scan->stream, from - start, max_offset(scan->until, start) - start);
    scan->stream_start = scan->fed = start;
    scan->has_begun = true;
}

bool scan_feed(struct scan *scan, const struct window *text, uint64_t end)
{
    if (!scan->stream || scan->is_done)
        return false;
    if (!scan->has_begun)
        begin_stream(scan, text);
    if (end <= scan->fed && !text->is_last)
        return false;
    kmpx_text_stream_feed(scan->stream, window_at(text, scan->fed), (size_t)(end - scan->fed));
    if (text->is_last)
        kmpx_text_stream_finish(scan->stream);
    scan->fed = end;
    return true;
}

size_t scan_next(struct scan *scan, kmpx_match *matches, size_t capacity)
{
    const uint64_t wanted = min_offset(capacity, scan->plan->limit - scan->place.results);
    size_t count = 0;

    scan->is_out_of_memory |=
        kmpx_text_stream_next(scan->stream, matches, (size_t)wanted, &count) != KMPX_OK;
    for (size_t i = 0; scan->stream_start > 0 && i < count; i++) {
        matches[i].start += scan->stream_start;
        matches[i].end += scan->stream_start;
    }
    return count;
}

void scan_note_converted_match(struct scan *scan, const struct window *text,
                               const kmpx_match *match)
{
    const size_t reach = matcher_flags(scan->plan->query->matcher) & KMPX_TEXT_WORDS ? 1 : 0;
    const uint64_t from = window_back(text, match->start, reach);
    const uint64_t until = window_ahead(text, match->end, reach);
    const enum reading reading = reading_within(text, from, until);

    /* Shift sequences leave no doubt, so a match in ISO 2022 is remarked on only if it is shown. */
    if (is_iso_2022(reading))
        return;
    /* Whether a line is converted for a mere match of ASCII can depend on how the bytes arrive. */
    if (scan->plan->input.needs.reads_every_line ||
        !is_ascii(window_at(text, from), (size_t)(until - from)))
        scan->place.remarks.guess = reading;
}

void scan_count(struct scan *scan)
{
    const struct plan *const plan = scan->plan;
    uint64_t count = 0;

    scan->is_out_of_memory |=
        (plan->tallies ? kmpx_text_stream_tally(scan->stream, &count)
                       : kmpx_text_stream_count(scan->stream, &count)) != KMPX_OK;
    scan->place.results = min_offset(scan->place.results + count, plan->limit);
    scan->is_done = scan->place.results == plan->limit;
}

const struct side_match *scan_peek_side(struct scan *scan, const struct window *text,
                                        uint64_t before)
{
    const struct side_match *side = NULL;

    while ((side = side_match_from(text, &scan->next_side)) && side->start < scan->place.offset)
        scan->next_side++;
    return side && side->start < min_offset(before, scan->until) &&
                   scan->place.results < scan->plan->limit
               ? side
               : NULL;
}

void scan_take_side(struct scan *scan, const struct side_match *side)
{
    scan->next_side++;
    if (scan->place.remarks.guess == AS_UTF8)
        scan->place.remarks.guess = side->reading;
}

void scan_skip_to(struct scan *scan, uint64_t offset, uint64_t searched)
{
    /* Starting afresh costs about as much as dropping the matches in this many bytes. The stream
     * may also have run ahead by a pattern's length, and that work is lost. */
    enum { MIN_SKIPPED_SIZE = 1024 };

    if (scan->has_begun && offset > searched + MIN_SKIPPED_SIZE + scan_look_ahead(scan->plan)) {
        scan->place.offset = min_offset(offset, scan->until);
        scan->has_begun = false;
    }
}

void scan_settle(struct scan *scan, const struct window *text, uint64_t end)
{
    uint64_t settled = scan->is_done ? text->end : end;

    if (scan->stream && !scan->is_done) {
        const uint64_t taken = stream_taken_until(scan->stream);

        settled = scan->fed - kmpx_text_stream_pending(scan->stream);
        scan->place.taken_until = taken > 0 ? scan->stream_start + taken : scan->place.taken_until;
    }
    scan->is_done |= settled >= scan->until || text->is_last;
    scan->settled = max_offset(scan->settled, min_offset(settled, scan->until));
}

void scan_add_counts(struct scan *scan, uint64_t *counts)
{
    if (!scan->counts)
        return;
    kmpx_text_stream_collect(scan->stream, counts);
    for (size_t i = 0; i < scan->plan->query->entry_count; i++)
        counts[i] += scan->counts[i];
}
