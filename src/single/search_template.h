/* The searches for one pattern: vectors skip, borders guarantee. */
#include "single/single.h"

VEC_FUNCTION void search_with_state(const struct single *pattern, struct single_state *state,
                                    struct cursor *cursor, struct sink *sink)
{
    if (state->matched == 0)
        cursor->at = hop(pattern, cursor, cursor->at);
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

VEC_FUNCTION void single_search(const struct single *pattern, struct single_state *state,
                                struct cursor *cursor, struct sink *sink)
{
    if (state->matched == 0 && single_is_short(pattern, cursor->size - cursor->at)) {
        const bool lists = sink->matches != NULL;
        const size_t step = pattern->step;
        if (pattern->fold)
            glance_for_all(pattern, cursor, sink,
                           (struct glance_rules){.lists = lists, .fold = true, .step = step});
        else
            glance_for_all(pattern, cursor, sink,
                           (struct glance_rules){.lists = lists, .step = step});
        if (cursor->is_last)
            return;
    }
    touch_frame(0);
    search_with_state(pattern, state, cursor, sink);
}

VEC_INLINE uint64_t count_by_glance(const struct single *pattern, const uint8_t *text, size_t size)
{
    struct sink sink = counting_sink(NULL);
    glance_for_all(pattern, &(struct cursor){.text = text, .size = size}, &sink,
                   (struct glance_rules){.step = 1});
    return sink.count;
}

VEC_FUNCTION uint64_t count_in_vectors(const struct single *pattern, const uint8_t *text,
                                       size_t size)
{
    return count_by_glance(pattern, text, size);
}

/* One vector of starts gets a copy of its own, which has no loop and saves no registers. */
VEC_FUNCTION uint64_t quick_count(const struct single *pattern, const uint8_t *text, size_t size)
{
    return size - pattern->size < VEC_SIZE ? count_by_glance(pattern, text, size)
                                           : count_in_vectors(pattern, text, size);
}

VEC_FUNCTION bool quick_for_each(const struct single *pattern, const uint8_t *text, size_t size,
                                 kmpx_match_callback callback, void *context)
{
    struct sink sink = counting_sink(NULL);
    return glance_for_all(
        pattern, &(struct cursor){.text = text, .size = size}, &sink,
        (struct glance_rules){.calls = true, .step = 1, .callback = callback, .context = context});
}

VEC_INLINE size_t first_opening_as(const struct single *pattern, const struct cursor *cursor)
{
    const size_t size = cursor->size, starts = size - pattern->size + 1;
    const uint64_t unit_starts = unit_starts_after(pattern->unit_starts, cursor->base);
    const size_t start = glance_for_first(&pattern->glance, cursor->text, starts, unit_starts,
                                          pattern->head, pattern->size, false);
    if (start != SIZE_MAX)
        return start;
    if (cursor->is_last || starts == size)
        return size;
    return starts + skip_to_opening(pattern, cursor->text + starts, (size - starts) % VEC_SIZE,
                                    unit_starts_after(unit_starts, starts), false);
}

VEC_FUNCTION size_t first_opening_in_vectors(const struct single *pattern,
                                             const struct cursor *cursor)
{
    return first_opening_as(pattern, cursor);
}

VEC_FUNCTION size_t quick_first_opening(const struct single *pattern, const struct cursor *cursor)
{
    return cursor->size - pattern->size < VEC_SIZE ? first_opening_as(pattern, cursor)
                                                   : first_opening_in_vectors(pattern, cursor);
}

VEC_FUNCTION bool find_with_state(const struct single *pattern, const uint8_t *text, size_t size,
                                  size_t from, kmpx_match *first)
{
    struct single_state state;
    single_state_init(&state);
    struct cursor cursor = {.text = text, .size = size, .at = from, .is_last = true};
    kmpx_match match;
    struct sink sink = listing_sink(&match, 1);
    touch_frame(0);
    search_with_state(pattern, &state, &cursor, &sink);
    if (sink.count > 0 && first != NULL)
        *first = match;
    return sink.count > 0;
}

VEC_INLINE bool find_by_glance(const struct single *pattern, const uint8_t *text, size_t starts,
                               kmpx_match *first, bool fold)
{
    const size_t start = glance_for_first(&pattern->glance, text, starts, pattern->unit_starts,
                                          pattern->head, pattern->size, fold);
    if (start != SIZE_MAX && first != NULL)
        set_match(first, start, pattern->size, 0);
    return start != SIZE_MAX;
}

/* A first match is often near, so even a long text gets a glance before any state is set up. */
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
    if (UNLIKELY(!single_is_quick(pattern, size)))
        return find_in_any_text(pattern, text, size, first);
    const size_t last_start = size - pattern->size;
    if (last_start >= VEC_SIZE)
        return find_in_short_text(pattern, text, size, first);
    return find_by_glance(pattern, text, last_start + 1, first, false);
}
