#include "run/pump.h"

#include "run/slices.h"

/* One thread reads this much before any slices: enough to tell the encoding, and to end a search
 * that wants only an early match. */
enum { LEAD_SIZE = 128 * 1024 };

struct pump {
    struct consumer *consumer;
    uint64_t shown; /* How far into the stored bytes the progress bar has been told of. */
    size_t threads;
};

static void show_progress(struct pump *pump)
{
    const uint64_t reached = pump->consumer->input->unpacker->stored.window.end;

    /* The bar counts an archive's own bytes, and not its members'. */
    if (reached > pump->shown && !pump->consumer->input->source->is_member) {
        progress_add(pump->consumer->plan->progress, reached - pump->shown);
        pump->shown = reached;
    }
}

/* Reads and searches on this thread, from a place up to `until`. Returns whether there is more to
 * search after that. */
static bool pump_stretch(struct pump *pump, const struct place *place, uint64_t until)
{
    struct consumer *const consumer = pump->consumer;
    const struct plan *const plan = consumer->plan;
    struct input *const input = consumer->input;
    const struct window *const text = &input->text;
    /* Someone may be waiting for each result, so it is shown before the next read. */
    const bool is_awaited = input->source->is_live || plan->is_watched;

    consumer_begin_stretch(consumer, place, until);
    for (bool is_read = true;; show_progress(pump)) {
        const uint64_t keep_from =
            consume_window(consumer, text, !is_read || !input_is_ready(input));

        if (!is_read || consumer->is_stopped || !writer_is_wanted(consumer->out))
            return false;
        if (text->is_last || (consumer->scan.is_done && !plan->reads_to_end))
            return consumer->scan.place.results < plan->limit &&
                   (!text->is_last || until < text->end);
        if (is_awaited && !writer_flush(consumer->out))
            return false;
        is_read = input_advance(input, keep_from);
    }
}

static bool skip_to(struct pump *pump, uint64_t offset)
{
    const uint64_t look_behind = min_offset(offset, scan_look_behind(pump->consumer->plan));

    pump->shown = max_offset(pump->shown, offset);
    return input_seek(pump->consumer->input, offset - look_behind, offset);
}

/* Most inputs are one stretch. In a large file, this thread searches a short lead and then hands
 * over to slices. If those stop at something they cannot deal with, such as text in another
 * encoding, this thread searches past that obstacle and hands over again. */
static void pump_all(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    const struct plan *const plan = consumer->plan;
    struct scan *const scan = &consumer->scan;
    const struct window *const text = &consumer->input->text;
    struct place place = {.offset = max_offset(plan->from, text->first)};

    place.position.offset = place.offset;
    if (plan->from > 0 && !skip_to(pump, plan->from))
        return;
    for (uint64_t past_obstacle = place.offset;;) {
        const uint64_t until =
            may_slice(consumer, past_obstacle)
                ? slice_boundary(consumer, past_obstacle + LEAD_SIZE, plan->until)
                : plan->until;

        if (!pump_stretch(pump, &place, until) || until == plan->until)
            return;
        scan_position_at(scan, text, until);
        place = scan->place;
        place.offset = past_obstacle = until;
        if (may_slice(consumer, until)) {
            past_obstacle = run_slices(consumer, &place, &pump->threads);
            scan->place = place;
            if (place.results >= plan->limit || !writer_is_wanted(consumer->out) ||
                !skip_to(pump, place.offset))
                return;
        }
    }
}

struct pump_report pump_input(struct consumer *consumer)
{
    const struct plan *const plan = consumer->plan;
    struct input *const input = consumer->input;
    struct pump pump = {consumer, .shown = plan->from, .threads = 1};
    const bool is_wanted = plan->limit > 0 || plan->reads_to_end;

    if ((is_wanted && !input_begin(input)) || !consumer_begin_input(consumer))
        return (struct pump_report){0};
    if (is_wanted)
        pump_all(&pump);
    show_progress(&pump);
    if (plan->consumer->end_input)
        plan->consumer->end_input(consumer);

    const uint64_t reached = min_offset(input->bytes->window.end, plan->until);
    return (struct pump_report){max_offset(reached, plan->from) - plan->from,
                                consumer->scan.place.results, pump.threads};
}
