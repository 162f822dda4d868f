/* The engine for one pattern: its compiled form, and the state of one search. */
#ifndef KMPX_SINGLE_SINGLE_H
#define KMPX_SINGLE_SINGLE_H

#include "simd/kernel.h"
#include "single/probes.h"
#include "single/sampler.h"
#include "units.h"

struct single {
    uint8_t head[VEC_SIZE]; /* the first bytes, padded so that they load as one vector */
    const uint8_t *bytes;   /* in lower case if `fold` */
    size_t size;
    bool fold;
    size_t unit_size;
    uint64_t unit_starts;
    /* GLANCE_STARTS if the pattern is plain: it fits in `head`, has no `fold`, and `step` is 1. */
    size_t quick_starts;
    /* From the start of a match to the first start that may be reported after it. */
    size_t step;
    /* From one match to the next in a periodic run: the shortest period, or `step` if larger. */
    size_t period;
    /* For each prefix, its longest border that starts on a unit, or else 0. */
    const uint32_t *borders;
    struct glance glance; /* within `head` */
    const bool *has_byte; /* by byte of text, if the pattern is long enough to hop; else null */
    struct sampler sampler;
};

/* The starts that get a glance. Beyond about this many, the full filter is the faster. */
enum { GLANCE_STARTS = 1024 };

/* Whether the pattern fits in `size` bytes, and a glance covers them. */
ALWAYS_INLINE bool single_is_short(const struct single *pattern, size_t size)
{
    const size_t last_start = size - pattern->size; /* huge if the pattern does not fit */
    return last_start < GLANCE_STARTS && pattern->size <= VEC_SIZE;
}

/* Whether the text is short and the pattern plain. Such a search takes a few nanoseconds, so it
 * has entries of its own in the kernel, which set up nothing. */
ALWAYS_INLINE bool single_is_quick(const struct single *pattern, size_t size)
{
    return size - pattern->size < pattern->quick_starts;
}

/* What the filter has learnt about the text. It affects speed only. */
struct tuning {
    struct probes probes;
    size_t batch_vectors;   /* how far to filter before verifying */
    bool is_dense;          /* many of the last batch's rounds had candidates */
    size_t waste;           /* the cost of recent false hits, beyond what is tolerated */
    uint64_t measure_after; /* the offset at which byte frequencies count as stale */
    uint64_t sample_after;  /* the offset up to which sampling is paused */
};

struct single_state {
    /* The automaton's state: this many bytes before the cursor equal the pattern's start, and no
     * unreported match begins before them. */
    size_t matched;
    uint64_t automaton_until; /* the offset before which the filter stays out */
    bool has_filtered;        /* the fields below are set */
    /* Verifying is paid for in input. This is the offset that the work so far has paid up to. */
    uint64_t spent;
    size_t penalty; /* how long the filter stayed out the last time */
    struct tuning tuning;
};

/* Batches start short, so that an early match or a bad choice of probes wastes little. With many
 * candidates they end at a size whose text is still in the first-level cache when it is verified.
 * With few they grow until the cost of starting one no longer shows. */
enum {
    MIN_BATCH_VECTORS = 8,
    FIRST_BATCH_VECTORS = 32,
    DENSE_BATCH_VECTORS = 256,
    MAX_BATCH_VECTORS = 1024
};

/* A short text never reaches the filter, so the tuning is left for the filter to set up. */
ALWAYS_INLINE void single_state_init(struct single_state *state)
{
    state->matched = 0;
    state->automaton_until = 0;
    state->has_filtered = false;
}

/* Prepares a pattern for the filter alone, without allocating. It borrows the bytes. */
void kmpx_single_borrow(struct single *pattern, const uint8_t *bytes, size_t size,
                        size_t unit_size);

/* The bytes of storage that kmpx_single_compile() needs. */
size_t kmpx_single_storage(size_t size);

/* Compiles a pattern. Its copy and its tables go into `storage`. */
void kmpx_single_compile(struct single *pattern, const uint8_t *bytes, size_t size, unsigned flags,
                         uint32_t *storage);

#endif
