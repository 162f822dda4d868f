/*
 * The filter for up to a few hundred patterns. They are dealt into groups of eight buckets. For a
 * few places in a pattern, a byte shuffle gives the buckets that allow the text's byte there, and a
 * start is a candidate if some bucket is allowed in all. The first place looks at both ends of the
 * byte, and the others only at its low bits, which tell the most.
 */
#ifndef KMPX_SET_BUCKETS_H
#define KMPX_SET_BUCKETS_H

#include "simd/kernel.h"

enum { GROUP_BUCKETS = 8, MAX_BUCKET_GROUPS = 8, MAX_BUCKET_PLACES = 6 };

/* Places are chosen from this many bytes, which are six letters of a two-byte alphabet. */
enum { MAX_BUCKET_REACH = 12 };

/* With more, nearly every bucket allows every common byte. */
enum { MAX_BUCKET_PATTERNS = 320 };

struct bucket_plan {
    size_t groups; /* 0 if no pattern is in a bucket */
    size_t places;
    uint8_t offsets[MAX_BUCKET_PLACES]; /* of the places, the most telling first */
    double hit_rate;                    /* the share of starts that should be candidates */
};

struct buckets {
    struct bucket_plan plan;
    size_t reach;          /* the bytes from a start that it takes to rule it out */
    struct byte_map *maps; /* by group, then place */
};

/* What the patterns suggest about the text, and what the kernel can do. */
struct bucket_setting {
    double rates[256];          /* how often each byte should occur */
    double low_rates[VEC_SIZE]; /* and each value of its low bits */
    bool fold;
    const struct kernel *kernel;
};

/*
 * Plans buckets for patterns in order of size, and returns the cycles for each byte of text that
 * they should cost. It spends no time on plans that must cost more than `cost_to_beat`.
 */
double kmpx_buckets_plan(struct bucket_plan *plan, const struct bucket_setting *setting,
                         const kmpx_bytes *patterns, size_t count, double cost_to_beat);

/* `maps` is zeroed room for the plan's groups times its places. */
void kmpx_buckets_build(struct buckets *buckets, struct bucket_plan plan,
                        const struct bucket_setting *setting, const kmpx_bytes *patterns,
                        size_t count, struct byte_map *maps);

/* Makes buckets of one place, in one zeroed map, that allow the first byte of any pattern. */
void kmpx_buckets_of_initials(struct buckets *buckets, const struct bucket_setting *setting,
                              const kmpx_bytes *patterns, size_t count, struct byte_map *map);

#endif
