/* Which bytes of a pattern the filter compares. The choice affects speed only, never results. */
#ifndef KMPX_SINGLE_PROBES_H
#define KMPX_SINGLE_PROBES_H

#include "base.h"

/* Sixteen probes leave one start in 65,536 even on two-letter text. */
enum { MAX_PROBES = 16 };

/* Frequencies are fractions of this. */
enum { FREQUENCY_ONE = 1 << 16 };

/* Distinct offsets into the pattern. Those in use are kept in ascending order. */
struct probes {
    size_t count;
    uint32_t offsets[MAX_PROBES];
};

/*
 * Shortlists the offsets most worth probing, and guesses how frequent the byte at each will be in
 * the text. The pattern is not empty.
 */
void kmpx_probes_shortlist(const uint8_t *pattern, size_t size, struct probes *shortlist,
                           uint32_t frequencies[MAX_PROBES]);

/* Picks from the shortlist the fewest probes that should make false hits rare. */
void kmpx_probes_choose(const struct probes *shortlist, const uint32_t frequencies[MAX_PROBES],
                        struct probes *chosen);

bool kmpx_probes_contain(const struct probes *probes, size_t offset);

/* Adds an offset that is not yet probed. If there is no room a neighbour makes way. */
void kmpx_probes_add(struct probes *probes, size_t offset);

#endif
