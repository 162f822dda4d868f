/* A hole is a part of a sparse file that is not stored, and reads as NULs. It may be vast. */
#ifndef CLI_RUN_HOLES_H
#define CLI_RUN_HOLES_H

#include "run/consumer.h"

/* Where the first hole from an offset on begins, if holes are worth skipping; else UINT64_MAX. */
uint64_t next_hole(const struct consumer *consumer, uint64_t offset);

/* If the consumer's window ends in a hole that it can skip: a stored offset near that hole's end,
 * at which a section starts and before which nothing is missed. Otherwise 0. */
uint64_t end_of_hole(const struct consumer *consumer);

#endif
