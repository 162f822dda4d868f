/*
 * Teddy, the filter for up to a few hundred patterns, as in Hyperscan and the aho-corasick crate.
 * The patterns are dealt into groups of eight buckets. For each of a few offsets in a pattern, the
 * probes, a byte shuffle gives the buckets that allow the text's byte there, and a start is a
 * candidate if some bucket is allowed by every probe. The first probe looks at both ends of the
 * byte, and the others mostly only at its low bits, which tell the most.
 */
#ifndef KMPX_SET_BUCKETS_H
#define KMPX_SET_BUCKETS_H

#include "simd/kernel.h"

enum { GROUP_BUCKETS = 8, MAX_BUCKET_GROUPS = 8, MAX_BUCKET_PROBES = 6 };

/* Probes are chosen from this many bytes, which are six letters of a two-byte alphabet. */
enum { MAX_BUCKET_REACH = 12 };

/* With more, nearly every bucket allows every common byte. */
enum { MAX_BUCKET_PATTERNS = 320 };

struct bucket_plan {
    size_t groups; /* 0 if no pattern is in a bucket */
    size_t probes;
    uint8_t offsets[MAX_BUCKET_PROBES]; /* of the probes, the most telling first */
    double hit_rate;                    /* the share of starts that should be candidates */
};

/* How many probes look at both ends of the byte. Four low bits confuse letters, which two probes
 * are too few to make up for. */
ALWAYS_INLINE size_t whole_probes(size_t probes, unsigned map_bits)
{
    return probes == 2 && map_bits <= 4 ? 2 : 1;
}

struct buckets {
    struct bucket_plan plan;
    size_t reach;          /* the bytes from a start that it takes to rule it out */
    struct byte_map *maps; /* by group, then probe */
};

/* What the patterns suggest about the text, and what the kernel can do. */
struct bucket_setting {
    double rates[256];          /* how often each byte should occur */
    double low_rates[VEC_SIZE]; /* and each value of its low bits */
    size_t longest; /* the size of the longest pattern, and so the most probes that can tell */
    bool fold;
    const struct kernel *kernel;
};

/*
 * Plans buckets for patterns in order of size, and returns the cycles for each byte of text that
 * they should cost. It spends no time on plans that must cost more than `cost_to_beat`.
 */
double kmpx_buckets_plan(struct bucket_plan *plan, const struct bucket_setting *setting,
                         const kmpx_bytes *patterns, size_t count, double cost_to_beat);

/* `maps` is zeroed room for the plan's groups times its probes. */
void kmpx_buckets_build(struct buckets *buckets, struct bucket_plan plan,
                        const struct bucket_setting *setting, const kmpx_bytes *patterns,
                        size_t count, struct byte_map *maps);

/* The cycles for each byte of text that a plan costs where nothing hits. */
double kmpx_buckets_scan_cycles(const struct bucket_plan *plan, const struct kernel *kernel);

/* Makes a bucket allow what the pattern has at an offset, which past its end is any byte. */
void kmpx_allow_in_bucket(struct byte_map *map, const struct bucket_setting *setting,
                          kmpx_bytes pattern, size_t offset, size_t bucket);

/* So many maps can allow any set of bytes, and no other byte. */
enum { EXACT_GROUPS = 2 };

/* Makes up to `max_groups` zeroed maps allow the members, and returns how many it took. */
size_t kmpx_map_bytes(struct byte_map *maps, size_t max_groups, const bool members[256],
                      const struct kernel *kernel);

/* Makes buckets of one probe, in zeroed maps, that allow the first byte of any pattern. */
void kmpx_buckets_of_initials(struct buckets *buckets, const struct bucket_setting *setting,
                              const kmpx_bytes *patterns, size_t count, struct byte_map *maps,
                              size_t max_groups);

/* The other byte that matches this one, or else itself. */
ALWAYS_INLINE uint8_t twin_of(uint8_t byte, bool fold)
{
    return fold && is_ascii_letter(byte) ? byte ^ CASE_BIT : byte;
}

#endif
