#include "text/base/order.h"

/* The most matches that are moved to insert one in the queue. */
enum { MAX_MOVED = 16 };

static kmpx_match *matches_in(const struct buffer *buffer)
{
    return (kmpx_match *)(void *)buffer->data;
}

static size_t count_in(const struct buffer *buffer)
{
    return buffer->size / sizeof(kmpx_match);
}

static bool comes_before(const struct order *order, const kmpx_match *a, const kmpx_match *b)
{
    if (a->start != b->start)
        return a->start < b->start;
    if (order->longest_first && a->end != b->end)
        return a->end > b->end;
    return a->pattern < b->pattern;
}

static void add_to_heap(struct order *order, const kmpx_match *match)
{
    if (!buffer_reserve(&order->heap, sizeof *match))
        return;

    kmpx_match *const heap = matches_in(&order->heap);
    size_t slot = count_in(&order->heap);
    for (; slot > 0 && comes_before(order, match, &heap[(slot - 1) / 2]); slot = (slot - 1) / 2)
        heap[slot] = heap[(slot - 1) / 2];
    heap[slot] = *match;
    order->heap.size += sizeof *match;
}

static void drop_top_of_heap(struct order *order)
{
    kmpx_match *const heap = matches_in(&order->heap);
    const size_t last = count_in(&order->heap) - 1;
    size_t slot = 0;

    for (size_t child = 1; child < last; slot = child, child = 2 * child + 1) {
        child += child + 1 < last && comes_before(order, &heap[child + 1], &heap[child]);
        if (!comes_before(order, &heap[child], &heap[last]))
            break;
        heap[slot] = heap[child];
    }
    heap[slot] = heap[last];
    order->heap.size -= sizeof *heap;
}

void order_add(struct order *order, const kmpx_match *match)
{
    struct buffer *const queue = &order->queue;

    /* Moving no more matches than were taken keeps the time linear. */
    if (order->taken > 0 && 2 * order->taken >= count_in(queue)) {
        queue->size -= order->taken * sizeof *match;
        memmove(queue->data, matches_in(queue) + order->taken, queue->size);
        order->taken = 0;
    }

    size_t slot = count_in(queue);
    if (slot > order->taken + MAX_MOVED &&
        comes_before(order, match, &matches_in(queue)[slot - MAX_MOVED])) {
        add_to_heap(order, match);
    } else if (buffer_reserve(queue, sizeof *match)) {
        kmpx_match *const matches = matches_in(queue);

        for (; slot > order->taken && comes_before(order, match, &matches[slot - 1]); slot--)
            matches[slot] = matches[slot - 1];
        matches[slot] = *match;
        queue->size += sizeof *match;
    }
}

bool order_take_before(struct order *order, uint64_t offset, kmpx_match *match)
{
    const kmpx_match *const queued =
        order->taken < count_in(&order->queue) ? &matches_in(&order->queue)[order->taken] : NULL;
    const kmpx_match *const top = order->heap.size > 0 ? matches_in(&order->heap) : NULL;
    const kmpx_match *const first =
        top && (!queued || comes_before(order, top, queued)) ? top : queued;

    if (!first || first->start >= offset)
        return false;
    *match = *first;
    if (first == queued)
        order->taken++;
    else
        drop_top_of_heap(order);
    return true;
}
