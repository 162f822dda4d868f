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
enum { MAX_BUCKET_PATTERNS = 64 };

struct buckets {
    size_t places; /* 0 if no pattern is in a bucket */
    struct byte_map maps[MAX_BUCKET_PLACES];
};

/* Buckets being filled, and how much of a text they should let through. */
struct bucket_draft {
    struct buckets buckets;
    const double *frequencies; /* by byte */
    bool fold;
    double pass_rates[BUCKET_COUNT][MAX_BUCKET_PLACES];
};

/* Puts a pattern in the bucket that it harms least. This works best shortest first. */
void kmpx_buckets_add(struct bucket_draft *draft, kmpx_bytes pattern);

/* Sets the number of places, and returns the cycles for each byte of text that they should cost. */
double kmpx_buckets_choose_places(struct bucket_draft *draft, unsigned map_cycles);

#endif
