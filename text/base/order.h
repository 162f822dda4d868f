/* The core gives matches by end, and a stream by start. Those that may be overtaken wait here. */
#ifndef TEXT_BASE_ORDER_H
#define TEXT_BASE_ORDER_H

#include "text/base/buffer.h"

#include <kmpx.h>

/*
 * Most matches come nearly in order, and are inserted near the end of a sorted queue. One that
 * belongs far back goes in a heap. All zeros is empty, and both buffers hold kmpx_match.
 */
struct order {
    struct buffer queue, heap;
    size_t taken;       /* From the front of the queue. */
    bool longest_first; /* Among equal starts, before the pattern's number decides. */
};

void order_add(struct order *order, const kmpx_match *match);

/* Takes out the first match, if there is one that starts before `offset`. */
bool order_take_before(struct order *order, uint64_t offset, kmpx_match *match);

/* Empties it and forgets a failure, but keeps its memory. */
static inline void order_clear(struct order *order)
{
    buffer_clear(&order->queue);
    buffer_clear(&order->heap);
    order->taken = 0;
}

static inline struct order order_copy(const struct order *order)
{
    return (struct order){buffer_copy(&order->queue), buffer_copy(&order->heap), order->taken,
                          order->longest_first};
}

static inline bool order_failed(const struct order *order)
{
    return order->queue.failed || order->heap.failed;
}

static inline void order_free(struct order *order)
{
    buffer_free(&order->queue);
    buffer_free(&order->heap);
}

#endif
