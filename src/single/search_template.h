/* The searches for one pattern: vectors skip, borders guarantee. */
#include "single/single.h"
#include "single/two_way.h"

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

/*
 * Tries the first starts of a text with three probes, for a pattern that fits in one vector.
 * Returns the start of the first match, or SIZE_MAX.
 */
VEC_INLINE size_t glance(const uint8_t *text, const uint8_t *pattern, size_t size, vec head,
                         const size_t offsets[3], size_t starts, bool fold)
{
    for (size_t first = 0; first < starts; first += VEC_SIZE) {
        const size_t width = min_size(starts - first, VEC_SIZE);
        lanes set = vec_splat(0);
        UNROLLED
        for (size_t i = 0; i < 3; i++) {
            const vec bytes = vec_fold_if(vec_load_partial(text + first + offsets[i], width), fold);
            const vec byte = vec_splat(pattern[offsets[i]]);
            set = i == 0 ? lanes_equal(bytes, byte) : lanes_also_equal(set, bytes, byte);
        }
        for (uint64_t mask = lanes_mask(set) & low_bits(width); mask != 0; mask &= mask - 1) {
            COUNT_WORK(1);
            const size_t start = first + lowest_bit(mask);
            const vec window = vec_fold_if(vec_load_partial(text + start, size), fold);
            if ((~equal_mask(window, head) & low_bits(size)) == 0)
                return start;
        }
    }
    return SIZE_MAX;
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

VEC_FUNCTION bool single_find(const struct single *pattern, const uint8_t *text, size_t size,
                              kmpx_match *first)
{
    if (size < pattern->size)
        return false;
    if (pattern->size > VEC_SIZE)
        return find_with_state(pattern, text, size, 0, first);

    const struct probes *const probes = &pattern->first_probes;
    const size_t offsets[3] = {probes->offsets[0], probes->offsets[probes->count - 1],
                               probes->count > 2 ? probes->offsets[1] : pattern->size / 2};
    const size_t all_starts = size - pattern->size + 1;
    const size_t starts = min_size(all_starts, GLANCE_STARTS);
    const vec head = vec_load(pattern->head);
    const size_t start =
        pattern->fold ? glance(text, pattern->head, pattern->size, head, offsets, starts, true)
                      : glance(text, pattern->head, pattern->size, head, offsets, starts, false);
    if (start == SIZE_MAX)
        return starts < all_starts && find_with_state(pattern, text, size, starts, first);
    if (first != NULL)
        set_match(first, start, pattern->size, 0);
    return true;
}

/* As find_with_state() with no tables: Two-Way takes the automaton's turns. */
VEC_FUNCTION const uint8_t *find_bytes_with_state(const uint8_t *text, size_t text_size,
                                                  const uint8_t *bytes, size_t size, size_t from)
{
    struct single pattern;
    struct single_state state;
    kmpx_single_borrow(&pattern, bytes, size);
    single_state_init(&state, &pattern);
    struct cursor cursor = {.text = text, .size = text_size, .at = from, .is_last = true};
    kmpx_match match;
    struct sink sink = listing_sink(&match, 1);

    const size_t limit = text_size - size + 1;
    while (cursor.at < limit) {
        if (cursor.at >= state.automaton_until) {
            run_filter(&pattern, &state, &cursor, &sink);
            if (sink.count > 0)
                return text + match.start;
            continue;
        }
        const size_t until = state.automaton_until < limit ? (size_t)state.automaton_until : limit;
        const uint8_t *const found =
            kmpx_two_way(text + cursor.at, until - cursor.at + size - 1, bytes, size);
        if (found != NULL)
            return found;
        cursor.at = until;
    }
    return NULL;
}

/* Choosing probes takes as long as glancing at this many starts, so it is put off till then. */
#define UNPREPARED_GLANCE_STARTS 8192

VEC_FUNCTION const uint8_t *find_bytes(const uint8_t *text, size_t text_size,
                                       const uint8_t *pattern, size_t size)
{
    if (size > VEC_SIZE)
        return find_bytes_with_state(text, text_size, pattern, size, 0);
    const size_t offsets[3] = {0, size - 1, size / 2};
    const size_t all_starts = text_size - size + 1;
    const size_t starts = min_size(all_starts, UNPREPARED_GLANCE_STARTS);
    const size_t start =
        glance(text, pattern, size, vec_load_partial(pattern, size), offsets, starts, false);
    if (start != SIZE_MAX)
        return text + start;
    return starts < all_starts ? find_bytes_with_state(text, text_size, pattern, size, starts)
                               : NULL;
}
