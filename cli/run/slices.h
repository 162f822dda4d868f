/* Shares one large file among threads, with the output that one thread would give. */
#ifndef CLI_RUN_SLICES_H
#define CLI_RUN_SLICES_H

#include "run/boundary.h"

/* Whether the rest of the consumer's input, from `offset` on, is worth slicing, and can be. */
bool may_slice(const struct consumer *consumer, uint64_t offset);

struct sliced {
    size_t threads;
    struct guesses guesses; /* Of the text that was searched. */
};

/*
 * Searches on from a boundary and its place, and moves both. It stops short of the file's end and
 * of a hole, and at any obstacle that one thread must deal with, such as a failed read or a very
 * long line.
 */
struct sliced run_slices(struct consumer *consumer, struct boundary *boundary, struct place *place);

#endif
