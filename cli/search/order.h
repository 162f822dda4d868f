/* Matches arrive by end, and are printed by start. Those that may yet be overtaken wait here. */
#ifndef CLI_SEARCH_ORDER_H
#define CLI_SEARCH_ORDER_H

#include "support/buffer.h"

#include <kmpx.h>

/* All zeros is empty. Running out of memory sets `heap.failed`. */
struct order {
    struct buffer heap; /* Of kmpx_match. */
    bool longest_first; /* Among equal starts, before the pattern's number decides. */
};

void order_add(struct order *order, const kmpx_match *match);

/* Takes out the first match, if there is one that starts before `offset`. */
bool order_take_before(struct order *order, uint64_t offset, kmpx_match *match);

#endif
