/* The searches for one pattern: vectors skip, borders guarantee. */
#include "single/single.h"

VEC_FUNCTION void single_search(const struct single *pattern, struct single_state *state,
                                struct cursor *cursor, struct sink *sink)
{
    while (cursor->at < cursor->size && !sink_is_full(sink)) {
        if (filter_may_run(pattern, state, cursor, cursor->at, state->matched)) {
            cursor->at -= state->matched;
            state->matched = 0;
            run_filter(pattern, state, cursor, sink);
        } else if (cursor->is_last && cursor->size - cursor->at < pattern->size - state->matched) {
            cursor->at = cursor->size;
        } else if (pattern->fold) {
            run_automaton(pattern, state, cursor, sink, true);
        } else {
            run_automaton(pattern, state, cursor, sink, false);
        }
    }
}

/* A first match is often near, so this many starts are tried before any state is set up. */
#define GLANCE_STARTS 1024

/* The first or last match among up to VEC_SIZE starts, or SIZE_MAX. The pattern fits a vector. */
VEC_INLINE size_t glance_at_vector(const uint8_t *text, size_t width, const struct glance *glance,
                                   const uint8_t *pattern, size_t size, bool wants_last, bool fold)
{
    lanes set = vec_splat(0);
    UNROLLED
    for (size_t i = 0; i < GLANCE_PROBES; i++) {
        const vec bytes = vec_fold_if(vec_load_partial(text + glance->offsets[i], width), fold);
        const vec byte = vec_splat(glance->bytes[i]);
        set = i == 0 ? lanes_equal(bytes, byte) : lanes_also_equal(set, bytes, byte);
    }
    for (uint64_t mask = lanes_mask(set) & first_lanes(width); mask != 0;) {
        COUNT_WORK(1);
        const size_t lane = wants_last ? highest_bit(mask) : lowest_bit(mask);
        const vec window = vec_fold_if(vec_load_partial(text + lane, size), fold);
        if (LIKELY((~equal_mask(window, vec_load_partial(pattern, size)) & first_lanes(size)) == 0))
            return lane;
        mask = wants_last ? mask ^ UINT64_C(1) << lane : mask & (mask - 1);
    }
    return SIZE_MAX;
}

VEC_INLINE size_t glance_at(const uint8_t *text, size_t starts, const struct glance *glance,
                            const uint8_t *pattern, size_t size, bool fold)
{
    size_t first = 0;
    for (; starts - first > VEC_SIZE; first += VEC_SIZE) {
        const size_t lane =
            glance_at_vector(text + first, VEC_SIZE, glance, pattern, size, false, fold);
        if (lane != SIZE_MAX)
            return first + lane;
    }
    const size_t lane =
        glance_at_vector(text + first, starts - first, glance, pattern, size, false, fold);
    return lane != SIZE_MAX ? first + lane : SIZE_MAX;
}

VEC_FUNCTION bool find_with_state(const struct single *pattern, const uint8_t *text, size_t size,
                                  size_t from, kmpx_match *first)
{
    struct single_state state;
    single_state_init(&state, pattern);
    struct cursor cursor = {.text = text, .size = size, .at = from, .is_last = true};
    kmpx_match match;
    struct sink sink = listing_sink(&match, 1);
    single_search(pattern, &state, &cursor, &sink);
    if (sink.count > 0 && first != NULL)
        *first = match;
    return sink.count > 0;
}

VEC_INLINE bool find_by_glance(const struct single *pattern, const uint8_t *text, size_t starts,
                               kmpx_match *first, bool fold)
{
    const size_t start =
        glance_at(text, starts, &pattern->glance, pattern->head, pattern->size, fold);
    if (start != SIZE_MAX && first != NULL)
        set_match(first, start, pattern->size, 0);
    return start != SIZE_MAX;
}

VEC_FUNCTION bool find_in_any_text(const struct single *pattern, const uint8_t *text, size_t size,
                                   kmpx_match *first)
{
    if (size < pattern->size)
        return false;
    const size_t all_starts = size - pattern->size + 1;
    const size_t starts = pattern->size <= VEC_SIZE ? min_size(all_starts, GLANCE_STARTS) : 0;
    if (starts > 0 && (pattern->fold ? find_by_glance(pattern, text, starts, first, true)
                                     : find_by_glance(pattern, text, starts, first, false)))
        return true;
    return starts < all_starts && find_with_state(pattern, text, size, starts, first);
}

VEC_FUNCTION bool find_in_short_text(const struct single *pattern, const uint8_t *text, size_t size,
                                     kmpx_match *first)
{
    return find_by_glance(pattern, text, size - pattern->size + 1, first, false);
}

/* A short text takes a few nanoseconds, so its paths are kept clear of all the rest. */
VEC_FUNCTION bool single_find(const struct single *pattern, const uint8_t *text, size_t size,
                              kmpx_match *first)
{
    const size_t last_start = size - pattern->size; /* huge if the pattern does not fit */
    if (UNLIKELY(last_start >= GLANCE_STARTS || pattern->size > VEC_SIZE || pattern->fold))
        return find_in_any_text(pattern, text, size, first);
    if (last_start >= VEC_SIZE)
        return find_in_short_text(pattern, text, size, first);
    return find_by_glance(pattern, text, last_start + 1, first, false);
}
