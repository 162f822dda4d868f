#include "run/consumer.h"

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

static void draw_matches(struct consumer *consumer, const struct window *text)
{
    const struct consumer_type *const type = consumer->plan->consumer;
    struct scan *const scan = &consumer->scan;
    kmpx_match batch[BATCH_SIZE];
    size_t count = 0;

    if (!type->take_matches)
        scan_count(scan);
    while (type->take_matches && scan->has_begun && !scan->is_done && !consumer->is_stopped &&
           (count = scan_next(scan, batch, BATCH_SIZE)) > 0)
        type->take_matches(consumer, text, batch, count);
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
        plan->consumer->see_text(consumer, text);
    /* If the consumer skips ahead, the scan is fed again from there. */
    for (bool is_fed = false; !is_fed && !consumer->is_stopped && scan_feed(scan, text, end);
         is_fed = scan->has_begun)
        draw_matches(consumer, text);
    if (consumer->is_stopped)
        return keep_from;
    scan_settle(scan, text, end);
    if (plan->consumer->pass_text)
        keep_from = plan->consumer->pass_text(consumer, text, min_offset(scan->settled, text->end));
    /* Lines must be counted before the window drops them, but only if another match can follow. */
    if (!scan->is_done && scan->settled <= text->end)
        scan_position_at(scan, text, scan->settled);
    return min_offset(
        keep_from, window_back(text, min_offset(scan->settled, text->end), scan_look_behind(plan)));
}
