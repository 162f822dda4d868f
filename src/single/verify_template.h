/* The filter's second stage: checking candidates, on a budget that the input pays for. */
#include "single/single.h"

/* Costs in bytes of input. One candidate in eight bytes, or eight bytes compared for each byte of
 * input, is about where the automaton becomes the faster. */
#define CANDIDATE_COST 8
#define COMPARED_BYTES_PER_COST 8

/* A candidate that needs no comparing, but has to be checked for overlap. */
#define OVERLAP_COST 2

/* How much unspent budget carries over: enough to ride out a table or a run of padding. */
#define MAX_SAVINGS 8192

enum check {
    CHECK_NOTHING, /* the probes cover the pattern */
    CHECK_HEAD,    /* the pattern fits in one vector */
    CHECK_WHOLE
};

struct verdict {
    size_t resume;     /* the first start not dealt with */
    bool over_budget;  /* the automaton must take over from there */
    size_t candidates; /* how many were checked */
    size_t false_hit;  /* the last one that failed, or SIZE_MAX */
};

/* Matches are written in groups of this many, with no test between them. */
#define LISTING_GROUP 4

/* Writes a match for each bit. There is room for a whole vector of them. */
VEC_INLINE void list_matches(kmpx_match *matches, uint64_t first, uint64_t mask, size_t size)
{
    do {
        COUNT_WORK(LISTING_GROUP);
        UNROLLED
        for (size_t i = 0; i < LISTING_GROUP; i++, mask &= mask - 1)
            set_match(matches++, first + lowest_bit(mask | UINT64_C(1) << 63), size, 0);
    } while (mask != 0);
}

VEC_INLINE struct verdict verify_batch_as(const struct single *pattern, struct single_state *state,
                                          const struct cursor *cursor, const struct batch *batch,
                                          struct sink *sink, enum check check, bool counting,
                                          bool fold)
{
    const uint8_t *const text = cursor->text;
    const size_t text_size = cursor->size, size = pattern->size, step = pattern->step;
    const uint64_t base = cursor->base, capacity = sink->capacity, head_mask = low_bits(size);
    const vec head = vec_load(pattern->head);
    const size_t cost = check != CHECK_NOTHING ? CANDIDATE_COST : step > 1 ? OVERLAP_COST : 0;
    kmpx_match *const matches = sink->matches;

    struct verdict verdict = {.resume = batch->to, .false_hit = SIZE_MAX};
    uint64_t count = sink->count;
    uint64_t spent = state->spent > base + batch->from ? state->spent : base + batch->from;
    size_t allowed = batch->from;

    for (size_t i = 0; i < batch->count; i++) {
        const size_t first = batch->starts[i];
        const uint64_t budget = base + first + MAX_SAVINGS;
        uint64_t mask = batch->masks[i];
        verdict.candidates += count_bits(mask);
        if (!counting && cost == 0 && capacity - count > VEC_SIZE) {
            list_matches(matches + count, base + first, mask, size);
            count += count_bits(mask);
            continue;
        }
        spent += count_bits(mask) * cost;
        do {
            COUNT_WORK(1);
            const size_t start = first + lowest_bit(mask);
            if (UNLIKELY(spent > budget)) {
                verdict.over_budget = true;
                verdict.resume = start;
                goto done;
            }
            bool is_match = true;
            if (check != CHECK_NOTHING) {
                const vec window = vec_load_upto(text + start, text_size - start);
                is_match = (~equal_mask(vec_fold_if(window, fold), head) & head_mask) == 0;
            }
            if (check == CHECK_WHOLE && is_match && start >= allowed) {
                const size_t length = common_prefix(text + start, pattern->bytes, size, fold);
                spent += length / COMPARED_BYTES_PER_COST;
                is_match = length == size;
            }
            verdict.false_hit = is_match ? verdict.false_hit : start;
            is_match &= start >= allowed;
            allowed = is_match ? start + step : allowed;
            /* Writing first and keeping the entry only for a match saves a branch. */
            if (!counting)
                set_match(&matches[count], base + start, size, 0);
            count += is_match;
            if (!counting && UNLIKELY(count == capacity)) {
                verdict.resume = allowed;
                goto done;
            }
            mask &= mask - 1;
        } while (mask != 0);
    }
done:
    verdict.resume = max_size(verdict.resume, allowed);
    state->spent = spent;
    sink->count = count;
    return verdict;
}

VEC_INLINE struct verdict verify_batch(const struct single *pattern, struct single_state *state,
                                       const struct cursor *cursor, const struct batch *batch,
                                       struct sink *sink, bool counting, bool fold)
{
    if (state->tuning.probes.count == pattern->size)
        return verify_batch_as(pattern, state, cursor, batch, sink, CHECK_NOTHING, counting, fold);
    if (pattern->size <= VEC_SIZE)
        return verify_batch_as(pattern, state, cursor, batch, sink, CHECK_HEAD, counting, fold);
    return verify_batch_as(pattern, state, cursor, batch, sink, CHECK_WHOLE, counting, fold);
}
