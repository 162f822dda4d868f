#include "run/consumer.h"

#include "files/encoding_note.h"

#include <errno.h>
#include <stdlib.h>

/* Enough matches to hide the cost of a call into the library, and few enough to stay in L1. */
enum { BATCH_SIZE = 512 };

struct consumer *consumer_create(const struct plan *plan)
{
    struct consumer *const consumer = calloc(1, plan->consumer->size);

    if (!consumer)
        return NULL;
    consumer->plan = plan;
    if (scan_init(&consumer->scan, plan))
        return consumer;
    consumer_free(consumer);
    return NULL;
}

void consumer_free(struct consumer *consumer)
{
    if (!consumer)
        return;
    if (consumer->plan->consumer->release)
        consumer->plan->consumer->release(consumer);
    scan_free(&consumer->scan);
    free(consumer);
}

enum reading guess_to_note(const struct consumer *consumer)
{
    const struct place *const place = &consumer->scan.place;

    /* A search that stopped early has read an amount that depends on chance. */
    if (place->remarks.guess != AS_UTF8 || place->results >= consumer->plan->limit)
        return place->remarks.guess;
    return telling_guess(consumer->input);
}

static void count_match(struct consumer *consumer, uint32_t entry)
{
    if (consumer->scan.counts)
        consumer->scan.counts[entry]++;
    count_result(consumer);
}

static bool wants_more(const struct consumer *consumer)
{
    return !consumer->is_stopped && consumer->scan.place.results < consumer->plan->limit;
}

static void give_side(struct consumer *consumer, const struct window *text,
                      const struct side_match *side)
{
    scan_take_side(&consumer->scan, side);
    if (consumer->plan->consumer->take_side_match)
        consumer->plan->consumer->take_side_match(consumer, text, side);
    else
        count_match(consumer, side->match.pattern);
}

static void give_matches(struct consumer *consumer, const struct window *text,
                         const kmpx_match *matches, size_t count)
{
    const struct consumer_type *const type = consumer->plan->consumer;

    if (type->take_matches)
        scan_skip_to(&consumer->scan, type->take_matches(consumer, text, matches, count),
                     matches[count - 1].end);
    for (size_t i = 0; !type->take_matches && i < count; i++) {
        scan_note_match(&consumer->scan, text, &matches[i]);
        count_match(consumer, matches[i].pattern);
    }
}

static bool comes_before(const struct side_match *side, const struct window *text,
                         const kmpx_match *match)
{
    const uint64_t start = stored_start(text, match->start);

    return side->stored_start < start ||
           (side->stored_start == start && side->match.pattern < match->pattern);
}

/* Gives the matches, with any side matches that come before the last of them, all in order. */
static void give_in_order(struct consumer *consumer, const struct window *text,
                          const kmpx_match *matches, size_t count)
{
    for (size_t given = 0; given < count && wants_more(consumer);) {
        const struct side_match *const side =
            scan_peek_side(&consumer->scan, text, matches[count - 1].end);

        if (side && comes_before(side, text, &matches[given])) {
            give_side(consumer, text, side);
            continue;
        }
        const size_t wanted = (size_t)min_offset(
            side ? 1 : count - given, consumer->plan->limit - consumer->scan.place.results);
        give_matches(consumer, text, matches + given, wanted);
        given += wanted;
    }
}

static void draw_matches(struct consumer *consumer, const struct window *text)
{
    const struct plan *const plan = consumer->plan;
    struct scan *const scan = &consumer->scan;
    /* With a limit, it can matter which matches are the first. */
    const bool lists = plan->consumer->take_matches ||
                       (plan->limit != UINT64_MAX && (plan->tallies || text->transcript));
    kmpx_match batch[BATCH_SIZE];
    size_t count = 0;

    if (!lists)
        scan_count(scan);
    while (lists && scan->has_begun && !scan->is_done && !consumer->is_stopped &&
           (count = scan_next(scan, batch, BATCH_SIZE)) > 0)
        give_in_order(consumer, text, batch, count);
    if (scan->is_out_of_memory) {
        consumer->out->error = ENOMEM;
        consumer->is_stopped = true;
    }
}

uint64_t consume_window(struct consumer *consumer, const struct window *text, bool is_stalled)
{
    const struct plan *const plan = consumer->plan;
    struct scan *const scan = &consumer->scan;
    /* The search stays `context` bytes short of the window's end, so that each match has its
     * context however the reads cut the text. */
    const uint64_t end =
        text->is_last || is_stalled ? text->end : window_back(text, text->end, plan->context);
    uint64_t keep_from = text->end;

    if (plan->consumer->see_text)
        scan_skip_to(scan, plan->consumer->see_text(consumer, text), scan->fed);
    /* If the consumer skips ahead, the scan is fed again from there. */
    for (bool is_fed = false; !is_fed && !consumer->is_stopped && scan_feed(scan, text, end);
         is_fed = scan->has_begun)
        draw_matches(consumer, text);
    if (consumer->is_stopped)
        return keep_from;
    scan_settle(scan, text, end);
    for (const struct side_match *side = NULL;
         !consumer->is_stopped && (side = scan_peek_side(scan, text, scan->settled)) != NULL;)
        give_side(consumer, text, side);
    if (plan->consumer->pass_text)
        keep_from = plan->consumer->pass_text(consumer, text, min_offset(scan->settled, text->end));
    /* Lines must be counted before the window drops them, but only if more can be printed. */
    if ((!scan->is_done || plan->reads_to_end) && scan->settled <= text->end)
        scan_position_at(scan, text, scan->settled);
    return min_offset(
        keep_from, window_back(text, min_offset(scan->settled, text->end), scan_look_behind(plan)));
}
