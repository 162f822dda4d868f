/* The engine for one pattern: its compiled form, and the state of one search. */
#ifndef KMPX_SINGLE_SINGLE_H
#define KMPX_SINGLE_SINGLE_H

#include "simd/kernel.h"
#include "single/probes.h"
#include "single/sampler.h"

/* The probes for short texts, where there is nothing to learn from. They may repeat. */
enum { GLANCE_PROBES = 3 };

struct glance {
    uint8_t offsets[GLANCE_PROBES], bytes[GLANCE_PROBES];
};

struct single {
    uint8_t head[VEC_SIZE]; /* the first bytes, padded so that they load as one vector */
    const uint8_t *bytes;   /* in lower case if `fold` */
    size_t size;
    bool fold;
    /* From the start of a match to the first start that may be reported after it. */
    size_t step;
    /* From one match to the next in a periodic run: the shortest period, or `step` if larger. */
    size_t period;
    const uint32_t *borders;
    struct glance glance; /* if the pattern fits in a vector */
    struct probes shortlist;
    struct probes first_probes;
    struct sampler sampler;
};

/* What the filter has learnt about the text. It affects speed only. */
struct tuning {
    struct probes probes;
    size_t batch_vectors;   /* how far to filter before verifying */
    size_t waste;           /* the cost of recent false hits, beyond what is tolerated */
    uint64_t measure_after; /* the offset at which byte frequencies count as stale */
    uint64_t sample_after;  /* the offset up to which sampling is paused */
};

struct single_state {
    /* The automaton's state: this many bytes before the cursor equal the pattern's start, and no
     * unreported match begins before them. */
    size_t matched;
    /* Verifying is paid for in input. This is the offset that the work so far has paid up to. */
    uint64_t spent;
    uint64_t automaton_until; /* the offset before which the filter stays out */
    size_t penalty;           /* how long it stayed out the last time */
    struct tuning tuning;
};

/* Batches start short, so that an early match or a bad choice of probes wastes little. They end
 * at a size whose text is still in the first-level cache when it is verified. */
enum { MIN_BATCH_VECTORS = 8, FIRST_BATCH_VECTORS = 32, MAX_BATCH_VECTORS = 256 };

ALWAYS_INLINE void single_state_init(struct single_state *state, const struct single *pattern)
{
    *state = (struct single_state){
        .tuning = {.probes = pattern->first_probes, .batch_vectors = FIRST_BATCH_VECTORS}};
}

/* Prepares a pattern for the filter alone, without allocating. It borrows the bytes. */
void kmpx_single_borrow(struct single *pattern, const uint8_t *bytes, size_t size);

/* The bytes of storage that kmpx_single_compile() needs. */
size_t kmpx_single_storage(size_t size);

/* Compiles a pattern. Its copy and its tables go into `storage`. */
void kmpx_single_compile(struct single *pattern, const uint8_t *bytes, size_t size, unsigned flags,
                         uint32_t *storage);

#endif
