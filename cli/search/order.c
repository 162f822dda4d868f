#include "search/order.h"

static bool comes_before(const struct order *order, const kmpx_match *a, const kmpx_match *b)
{
    if (a->start != b->start)
        return a->start < b->start;
    if (order->longest_first && a->end != b->end)
        return a->end > b->end;
    return a->pattern < b->pattern;
}

void order_add(struct order *order, const kmpx_match *match)
{
    if (!buffer_reserve(&order->heap, sizeof *match))
        return;

    kmpx_match *const heap = (kmpx_match *)(void *)order->heap.data;
    size_t slot = order->heap.size / sizeof *match;
    for (; slot > 0 && comes_before(order, match, &heap[(slot - 1) / 2]); slot = (slot - 1) / 2)
        heap[slot] = heap[(slot - 1) / 2];
    heap[slot] = *match;
    order->heap.size += sizeof *match;
}

bool order_take_before(struct order *order, uint64_t offset, kmpx_match *match)
{
    kmpx_match *const heap = (kmpx_match *)(void *)order->heap.data;

    if (order->heap.size == 0 || heap[0].start >= offset)
        return false;
    *match = heap[0];
    order->heap.size -= sizeof *match;

    const size_t last = order->heap.size / sizeof *match;
    size_t slot = 0;
    for (size_t child = 1; child < last; slot = child, child = 2 * child + 1) {
        child += child + 1 < last && comes_before(order, &heap[child + 1], &heap[child]);
        if (!comes_before(order, &heap[child], &heap[last]))
            break;
        heap[slot] = heap[child];
    }
    heap[slot] = heap[last];
    return true;
}
