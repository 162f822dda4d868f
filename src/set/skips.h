/*
 * A skip passes over text at the speed of reading it. It looks for a few bytes, one of which every
 * pattern has near its start. This is the rare-byte prefilter of the aho-corasick crate, and the
 * acceleration of Hyperscan. Only the text can tell which bytes are rare, so a set has several
 * skips, and a search keeps to one for as long as it pays.
 */
#ifndef KMPX_SET_SKIPS_H
#define KMPX_SET_SKIPS_H

#include "set/buckets.h"

/* From the quickest test to the slowest. */
enum skip_test {
    SKIP_TO_RANGE,  /* One byte, or all from the lowest to the highest, such as a script's leads. */
    SKIP_TO_LISTED, /* ASCII bytes that differ in their low bits, which look up the one to expect.
                     */
    SKIP_TO_MAPPED, /* Any bytes. Both their ends are looked up in a map: Hyperscan's shufti. */
    SKIP_TO_PAIR    /* Likewise for the patterns' first two bytes, if those are ASCII. */
};

struct skip {
    /* The first holds the listed bytes by their low bits. Only a pair needs the second. */
    _Alignas(VEC_SIZE) struct byte_map maps[2];
    uint8_t lowest, highest; /* of a range */
    enum skip_test test;
    size_t max_offset; /* of the byte in a pattern */
    size_t hit_cost;   /* a hit takes the time that skipping this many bytes saves */
};

enum { MAX_SKIPS = 5 };

/* Makes the skips that are quicker than a filter of `filter_cycles` for each byte, in the order in
 * which to try them, and returns how many. There is a pattern at least. */
size_t kmpx_skips_build(struct skip skips[MAX_SKIPS], const struct bucket_setting *setting,
                        const kmpx_bytes *patterns, size_t count, double filter_cycles);

#endif
