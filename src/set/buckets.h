/*
 * The filter for a few patterns. They are dealt into eight buckets. For each of the first places
 * in a pattern, a byte shuffle gives the buckets that allow the text's byte there, and a start is
 * a candidate if some bucket is allowed in all.
 */
#ifndef KMPX_SET_BUCKETS_H
#define KMPX_SET_BUCKETS_H

#include "simd/kernel.h"

enum { BUCKET_COUNT = 8, MAX_BUCKET_PLACES = 6 };

/* With more, nearly every bucket allows every common byte. */
enum { MAX_BUCKET_PATTERNS = 128 };

struct buckets {
    size_t places;  /* 0 if no pattern is in a bucket */
    size_t longest; /* of the patterns in them */
    struct byte_map maps[MAX_BUCKET_PLACES];
};

/* The bytes that a bucket allows in one place, and how much of a text they should make up. */
struct allowance {
    uint64_t bytes[4];
    double rate;
};

/* Buckets being filled. There is a spare one for the newest pattern. */
struct bucket_draft {
    const double *frequencies; /* by byte; if case is ignored, of both cases together */
    bool fold;
    size_t count, longest, places;
    double false_walk_rate; /* how often only the part of a pattern that is looked at occurs */
    struct allowance buckets[BUCKET_COUNT + 1][MAX_BUCKET_PLACES];
};

/* Gives the pattern a bucket of its own. If that is one too many, the two most alike merge. */
void kmpx_buckets_add(struct bucket_draft *draft, kmpx_bytes pattern);

/* Sets the number of places, and returns the cycles for each byte of text that they should cost. */
double kmpx_buckets_choose_places(struct bucket_draft *draft, unsigned map_cycles);

void kmpx_buckets_build(struct buckets *buckets, const struct bucket_draft *draft);

#endif
