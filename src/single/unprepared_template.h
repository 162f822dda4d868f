/* The searches that have no matcher and may not allocate: the first occurrence, and the last. */
#include "single/single.h"
#include "single/two_way.h"

/* Choosing probes takes as long as glancing at this many starts, so it is put off till then. */
#define UNPREPARED_GLANCE_STARTS 8192

/* Enough matches at a time that the cost of resuming the filter does not show. */
#define PASSED_MATCHES 64

struct unprepared_search {
    struct single pattern;
    struct single_state state;
    bool has_two_way; /* Most searches never need it, so it is made at its first turn. */
    struct two_way two_way;
};

VEC_INLINE void begin_unprepared(struct unprepared_search *search, const uint8_t *bytes,
                                 size_t size)
{
    kmpx_single_borrow(&search->pattern, bytes, size, 1);
    single_state_init(&search->state);
    search->has_two_way = false;
}

/* The first or the last match from the cursor on, or null. There is no border table, so Two-Way
 * takes the automaton's turns. */
VEC_FUNCTION const uint8_t *filter_without_tables(struct unprepared_search *search,
                                                  struct cursor cursor, bool wants_last)
{
    const struct single *const pattern = &search->pattern;
    struct single_state *const state = &search->state;
    const size_t size = pattern->size, limit = cursor.size - size + 1;
    const uint8_t *found = NULL;
    while (cursor.at < limit && (wants_last || found == NULL)) {
        if (cursor.base + cursor.at >= state->automaton_until) {
            kmpx_match matches[PASSED_MATCHES];
            struct sink sink = listing_sink(matches, wants_last ? PASSED_MATCHES : 1);
            run_filter(pattern, state, &cursor, &sink);
            if (sink.count > 0)
                found = cursor.text + (matches[sink.count - 1].start - cursor.base);
            continue;
        }
        if (!search->has_two_way)
            kmpx_two_way_init(&search->two_way, pattern->bytes, size);
        search->has_two_way = true;
        const uint64_t turn_end = state->automaton_until - cursor.base;
        const size_t until = turn_end < limit ? (size_t)turn_end : limit;
        const uint8_t *const match = kmpx_two_way(&search->two_way, cursor.text + cursor.at,
                                                  until - cursor.at + size - 1, wants_last);
        found = match != NULL ? match : found;
        cursor.at = until;
    }
    return found;
}

/* The first match that starts at `from` or later. */
VEC_FUNCTION const uint8_t *filter_forward(const uint8_t *text, size_t text_size,
                                           const uint8_t *bytes, size_t size, size_t from)
{
    struct unprepared_search search;
    begin_unprepared(&search, bytes, size);
    const struct cursor cursor = {.text = text, .size = text_size, .at = from};
    return filter_without_tables(&search, cursor, false);
}

/* A window is this fraction of the distance already searched, which bounds the share of the work
 * that is spent beyond the answer. */
#define WINDOW_FRACTION 4

/*
 * The last match among the first `starts`. The filter runs forward through one window after
 * another, from the end of the text. To its budget and its tuning the windows are one long input.
 * Each has more starts than the pattern has bytes, which pays for their overlap.
 */
VEC_FUNCTION const uint8_t *filter_backward(const uint8_t *text, size_t starts,
                                            const uint8_t *bytes, size_t size)
{
    struct unprepared_search search;
    begin_unprepared(&search, bytes, size);
    const uint8_t *found = NULL;
    for (size_t done = 0, window; found == NULL && done < starts; done += window) {
        window = min_size(UNPREPARED_GLANCE_STARTS + size + done / WINDOW_FRACTION, starts - done);
        const struct cursor cursor = {
            .text = text + (starts - done - window), .size = window + size - 1, .base = done};
        found = filter_without_tables(&search, cursor, true);
    }
    return found;
}

VEC_INLINE struct glance unprepared_glance(const uint8_t *pattern, size_t size)
{
    struct glance glance;
    UNROLLED
    for (size_t i = 0; i < GLANCE_PROBES; i++) {
        glance.offsets[i] = (uint8_t)(i * (size - 1) / (GLANCE_PROBES - 1));
        glance.bytes[i] = pattern[glance.offsets[i]];
    }
    return glance;
}

VEC_FUNCTION const uint8_t *find_bytes(const uint8_t *text, size_t text_size,
                                       const uint8_t *pattern, size_t size)
{
    if (size > VEC_SIZE)
        return filter_forward(text, text_size, pattern, size, 0);
    const struct glance glance = unprepared_glance(pattern, size);
    const size_t all_starts = text_size - size + 1;
    const size_t starts = min_size(all_starts, UNPREPARED_GLANCE_STARTS);
    const size_t start = glance_for_first(&glance, text, starts, UINT64_MAX, pattern, size, false);
    if (start != SIZE_MAX)
        return text + start;
    return starts < all_starts ? filter_forward(text, text_size, pattern, size, starts) : NULL;
}

VEC_FUNCTION const uint8_t *find_last_bytes(const uint8_t *text, size_t text_size,
                                            const uint8_t *pattern, size_t size)
{
    size_t starts = text_size - size + 1;
    if (size > VEC_SIZE)
        return filter_backward(text, starts, pattern, size);
    const struct glance glance = unprepared_glance(pattern, size);
    const size_t stop = starts - min_size(starts, UNPREPARED_GLANCE_STARTS);
    for (; starts - stop >= VEC_SIZE; starts -= VEC_SIZE) {
        const uint8_t *const window = text + starts - VEC_SIZE;
        const size_t lane =
            glance_for_one(&glance, window, VEC_SIZE, true, UINT64_MAX, pattern, size, true, false);
        if (lane != SIZE_MAX)
            return window + lane;
    }
    if (starts > VEC_SIZE)
        return filter_backward(text, starts, pattern, size);
    const size_t lane = starts > 0 ? glance_for_one(&glance, text, starts, false, UINT64_MAX,
                                                    pattern, size, true, false)
                                   : SIZE_MAX;
    return lane != SIZE_MAX ? text + lane : NULL;
}
