/*
 * The filter in front of a set. The shortest patterns go in buckets and the rest are found by
 * grams, so that a short pattern does not shorten the grams and the stride for all.
 */
#ifndef KMPX_SET_FILTER_H
#define KMPX_SET_FILTER_H

#include "set/buckets.h"
#include "set/grams.h"

/* To rule out a start, the filter reads fewer bytes than this from it. */
enum { FILTER_REACH = MAX_GRAM_STRIDE + MAX_GRAM_SIZE };

/* Tests can force each kind. A set too large for buckets has the rest in grams regardless. */
enum filter_choice { BEST_FILTER, NO_FILTER, PREFER_BUCKETS, ONLY_GRAMS, SPLIT_FILTER };

struct set_filter {
    bool is_used;
    struct buckets buckets;
    struct grams grams;
};

/* Returns false if memory runs out. Either way the grams must be freed. */
bool kmpx_set_filter_build(struct set_filter *filter, const kmpx_bytes *patterns, size_t count,
                           bool fold, enum filter_choice choice, unsigned map_cycles);

#endif
