#include "run/pump.h"

#include "run/slices.h"
#include "support/number.h"

/* One thread reads this much between splits: enough to tell the encoding, and to end a search that
 * wants only an early match. */
enum { LEAD_SIZE = 128 * 1024 };

bool searcher_init(struct searcher *searcher, const struct search_plan *plan)
{
    *searcher = (struct searcher){plan, .printer.style = plan->style};
    return scan_init(&searcher->scan, plan->query, &searcher->printer);
}

void searcher_free(struct searcher *searcher)
{
    scan_free(&searcher->scan);
    printer_free(&searcher->printer);
    input_free(&searcher->input);
}

void show_progress(struct searcher *searcher)
{
    const uint64_t reached = searcher->input.stored.window.end;

    if (reached > searcher->bytes_shown) {
        progress_add(searcher->plan->progress, reached - searcher->bytes_shown);
        searcher->bytes_shown = reached;
    }
}

/* Scans from a place up to `until`, on this thread. */
static void scan_stretch(struct searcher *searcher, const struct scan_place *place, uint64_t until)
{
    struct scan *const scan = &searcher->scan;
    struct input *const input = &searcher->input;
    const struct window *const text = &input->text;
    struct writer *const writer = searcher->printer.writer;
    /* Someone may be waiting for each match: show it before the next read. */
    const bool is_watched = input->source->is_live || searcher->printer.style->terminal.is_present;

    scan_begin(scan, place, until);
    for (scan_window(scan, text); !scan->is_done; scan_window(scan, text)) {
        if (scan->searched < text->end && !input_is_ready(input))
            scan_catch_up(scan, text);
        scan->is_over |= !writer_is_wanted(writer) || (is_watched && !writer_flush(writer));
        if (scan->is_done || scan->is_over)
            break;
        if (!input_advance(input,
                           max_offset(min_offset(scan->keep_from, text->end), text->start))) {
            scan_catch_up(scan, text);
            scan->is_over = true;
            break;
        }
        show_progress(searcher);
    }
}

static bool skip_to(struct searcher *searcher, uint64_t offset)
{
    const uint64_t look_behind = min_offset(offset, scan_look_behind(&searcher->scan));

    searcher->bytes_shown = max_offset(searcher->bytes_shown, offset);
    return input_seek(&searcher->input, offset - look_behind, offset);
}

/* Stretches on this thread alternate with splits, each of which goes on for as long as the text
 * stays the same in kind. */
static void scan_input(struct searcher *searcher)
{
    const struct search_plan *const plan = searcher->plan;
    struct scan *const scan = &searcher->scan;
    const struct window *const text = &searcher->input.text;
    struct scan_place place = {.offset = max_offset(plan->from, text->first)};

    place.position.offset = place.offset;
    if (plan->from > 0 && !skip_to(searcher, plan->from))
        return;
    for (uint64_t obstacle = place.offset;;) {
        const uint64_t until = may_split(searcher, obstacle) ? obstacle + LEAD_SIZE : plan->until;

        scan_stretch(searcher, &place, until);
        if (scan->is_over || until == plan->until)
            return;
        place = scan->place;
        place.offset = obstacle = until;
        if (needs_position(&scan->needs))
            position_advance(&place.position, text, until, &scan->needs, plan->query->line_feed);
        if (may_split(searcher, until)) {
            obstacle = split_input(searcher, &place);
            scan->place = place;
            if (place.matches >= plan->query->limit ||
                !writer_is_wanted(searcher->printer.writer) || !skip_to(searcher, place.offset))
                return;
        }
    }
}

void begin_input(struct searcher *searcher, struct writer *writer)
{
    const struct input *const input = &searcher->input;

    searcher->printer.writer = writer;
    searcher->scan.place.matches = 0;
    searcher->bytes_shown = searcher->plan->from;
    printer_begin_input(&searcher->printer, input->source->name, input->bytes->source->size);
}

void search_input(struct searcher *searcher, struct writer *writer)
{
    struct input *const input = &searcher->input;
    const bool is_begun = searcher->plan->query->limit > 0 && input_begin(input);

    begin_input(searcher, writer);
    if (is_begun)
        scan_input(searcher);
    show_progress(searcher);
    scan_end_input(&searcher->scan, !input->source->failure);
}

uint64_t bytes_searched(const struct searcher *searcher)
{
    const struct search_plan *const plan = searcher->plan;

    return max_offset(min_offset(searcher->input.bytes->window.end, plan->until), plan->from) -
           plan->from;
}
