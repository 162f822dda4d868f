/*
 * The glance: a filter with fixed probes, no batches and no state, for texts that end before the
 * full filter would have paid for its setting up. The pattern fits in a vector, so each candidate
 * takes one comparison, and the time is linear without a budget.
 */
#include "single/single.h"

/* The candidates among `width` starts, from 1 to VEC_SIZE, at each of which the pattern fits. */
VEC_INLINE uint64_t glance_at_vector(const struct glance *glance, const uint8_t *text, size_t width,
                                     bool fold)
{
    lanes set = vec_splat(0);
    COUNT_WORK(GLANCE_PROBES);
    UNROLLED
    for (size_t i = 0; i < GLANCE_PROBES; i++) {
        const uint8_t *const probed = text + glance->offsets[i];
        const vec bytes = vec_fold_if(
            width == VEC_SIZE ? vec_load(probed) : vec_load_partial(probed, width), fold);
        const vec byte = vec_splat(glance->bytes[i]);
        set = i == 0 ? lanes_equal(bytes, byte) : lanes_also_equal(set, bytes, byte);
    }
    return lanes_mask(set) & first_lanes(width);
}

VEC_INLINE bool is_match_at(const uint8_t *text, const uint8_t *pattern, size_t size, bool fold)
{
    COUNT_WORK(1);
    const vec window = vec_fold_if(vec_load_partial(text, size), fold);
    return (~equal_mask(window, vec_load_partial(pattern, size)) & first_lanes(size)) == 0;
}

/* The first or the last match among `width` starts, from 1 to VEC_SIZE, or SIZE_MAX. */
VEC_INLINE size_t glance_for_one(const struct glance *glance, const uint8_t *text, size_t width,
                                 const uint8_t *pattern, size_t size, bool wants_last, bool fold)
{
    for (uint64_t mask = glance_at_vector(glance, text, width, fold); mask != 0;) {
        const size_t lane = wants_last ? highest_bit(mask) : lowest_bit(mask);
        if (LIKELY(is_match_at(text + lane, pattern, size, fold)))
            return lane;
        mask = wants_last ? mask ^ UINT64_C(1) << lane : mask & (mask - 1);
    }
    return SIZE_MAX;
}

/* The first match among one start or more, or SIZE_MAX. */
VEC_INLINE size_t glance_for_first(const struct glance *glance, const uint8_t *text, size_t starts,
                                   const uint8_t *pattern, size_t size, bool fold)
{
    size_t at = 0;
    for (; starts - at > VEC_SIZE; at += VEC_SIZE) {
        const size_t lane = glance_for_one(glance, text + at, VEC_SIZE, pattern, size, false, fold);
        if (lane != SIZE_MAX)
            return at + lane;
    }
    const size_t lane = glance_for_one(glance, text + at, starts - at, pattern, size, false, fold);
    return lane != SIZE_MAX ? at + lane : SIZE_MAX;
}

/* What a glance does with each match. With neither array nor callback, it only counts. */
struct glance_rules {
    bool lists, calls;
    bool fold;
    size_t step;
    kmpx_match_callback callback;
    void *context;
};

/* Reports the matches among `width` starts from `at`, from 1 to VEC_SIZE, and moves cursor->at past
 * each. Returns false if a full sink or the callback stops the search. */
VEC_INLINE bool report_vector(const struct single *pattern, struct cursor *cursor, size_t at,
                              size_t width, struct sink *sink, struct glance_rules rules)
{
    const size_t size = pattern->size;
    uint64_t mask = glance_at_vector(&pattern->glance, cursor->text + at, width, rules.fold);
    if (!rules.lists && !rules.calls && rules.step == 1 && size <= GLANCE_PROBES) {
        sink->count += count_bits(mask);
        return true;
    }
    for (; mask != 0; mask &= mask - 1) {
        const size_t start = at + lowest_bit(mask);
        bool is_match = is_match_at(cursor->text + start, pattern->head, size, rules.fold);
        is_match &= rules.step == 1 || start >= cursor->at;
        cursor->at = is_match ? start + rules.step : cursor->at;
        /* Writing first and keeping the entry only for a match saves a branch. */
        if (rules.lists)
            set_match(&sink->matches[sink->count], cursor->base + start, size, 0);
        sink->count += is_match;
        if (rules.lists && UNLIKELY(sink_is_full(sink)))
            return false;
        if (rules.calls && is_match &&
            !rules.callback(&(kmpx_match){.start = start, .end = start + size}, rules.context))
            return false;
    }
    return true;
}

/* Searches from cursor->at, where the pattern fits, until it no longer does. Returns false if a
 * full sink or the callback stopped it sooner. */
VEC_INLINE bool glance_for_all(const struct single *pattern, struct cursor *cursor,
                               struct sink *sink, struct glance_rules rules)
{
    const size_t starts = cursor->size - pattern->size + 1;
    size_t at = cursor->at;
    for (; starts - at > VEC_SIZE; at += VEC_SIZE)
        if (!report_vector(pattern, cursor, at, VEC_SIZE, sink, rules))
            return false;
    if (!report_vector(pattern, cursor, at, starts - at, sink, rules))
        return false;
    cursor->at = cursor->is_last ? cursor->size : max_size(starts, cursor->at);
    return true;
}
