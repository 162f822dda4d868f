/* Shares one large file among threads, with the output that one thread would give. */
#ifndef CLI_RUN_SLICES_H
#define CLI_RUN_SLICES_H

#include "run/pump.h"

/* Whether the rest of the searcher's input, from `offset` on, is worth splitting, and can be. */
bool may_split(const struct searcher *searcher, uint64_t offset);

/*
 * Searches on from a place, and moves it. It stops short of the file's end, and at whatever one
 * thread must deal with: a failed read, or text of another kind. Returns an offset past that.
 */
uint64_t split_input(struct searcher *searcher, struct scan_place *place);

#endif
