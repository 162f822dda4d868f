/* Shares one large file among threads, with the output that one thread would give. */
#ifndef CLI_RUN_SLICES_H
#define CLI_RUN_SLICES_H

#include "run/consumer.h"

/* Whether the rest of the consumer's input, from `offset` on, is worth slicing, and can be. */
bool may_slice(const struct consumer *consumer, uint64_t offset);

/* The first offset from `offset` on at which a slice may begin, or `limit` if there is none before
 * it. */
uint64_t slice_boundary(const struct consumer *consumer, uint64_t offset, uint64_t limit);

/*
 * Searches on from a place, and moves it. It stops short of the file's end, and at any obstacle
 * that one thread must deal with: a failed read, or text of another kind. Returns an offset past
 * that obstacle, and raises `*threads` to the number that it used.
 */
uint64_t run_slices(struct consumer *consumer, struct place *place, size_t *threads);

#endif
