/*
 * Crochemore and Perrin's Two-Way search, which guards the searches that have no room for a
 * border table. The pattern is cut at a critical point, where the shortest repetition that fits
 * across the cut is as long as the pattern's period. So a mismatch right of the cut allows a shift
 * past all that matched there, and one left of it allows a shift by the period.
 */
#include "single/two_way.h"

struct suffix {
    size_t start, period;
};

/* The suffix that sorts last, in the order of bytes or in its reverse. */
static struct suffix greatest_suffix(const uint8_t *pattern, size_t size, bool reversed)
{
    struct suffix best = {.start = 0, .period = 1};
    size_t rival = 1, agreed = 0;
    while (rival + agreed < size) {
        COUNT_WORK(1);
        const uint8_t ours = pattern[best.start + agreed], theirs = pattern[rival + agreed];
        if (theirs == ours && ++agreed < best.period)
            continue;
        if (theirs == ours) {
            rival += best.period;
        } else if ((theirs < ours) != reversed) {
            rival += agreed + 1;
            best.period = rival - best.start;
        } else {
            best = (struct suffix){.start = rival++, .period = 1};
        }
        agreed = 0;
    }
    return best;
}

void kmpx_two_way_init(struct two_way *plan, const uint8_t *pattern, size_t size)
{
    const struct suffix forward = greatest_suffix(pattern, size, false);
    const struct suffix backward = greatest_suffix(pattern, size, true);
    const struct suffix critical = forward.start > backward.start ? forward : backward;
    const size_t cut = critical.start;
    *plan = (struct two_way){.pattern = pattern, .size = size, .cut = cut};
    plan->is_periodic = memcmp(pattern, pattern + critical.period, cut) == 0;
    plan->shift = plan->is_periodic ? critical.period : max_size(cut, size - cut) + 1;
    for (size_t i = 0; i < size; i++)
        plan->occurs[pattern[i]] = true;
}

const uint8_t *kmpx_two_way(const struct two_way *plan, const uint8_t *text, size_t text_size,
                            bool wants_last)
{
    const uint8_t *const pattern = plan->pattern;
    const size_t size = plan->size, cut = plan->cut, shift = plan->shift;
    const uint8_t *found = NULL;
    size_t known = 0; /* this much of the pattern's start matches, from the shift before */
    for (size_t start = 0; start + size <= text_size;) {
        const uint8_t *const window = text + start;
        COUNT_WORK(1);
        /* No match can hold a byte that the pattern lacks. */
        if (!plan->occurs[window[size - 1]]) {
            start += size;
            known = 0;
            continue;
        }
        size_t right = max_size(cut, known), left = cut;
        for (; right < size && window[right] == pattern[right]; COUNT_WORK(1))
            right++;
        if (right < size) {
            start += right - cut + 1;
            known = 0;
            continue;
        }
        for (; left > known && window[left - 1] == pattern[left - 1]; COUNT_WORK(1))
            left--;
        if (left <= known && !wants_last)
            return window;
        found = left <= known ? window : found;
        start += shift;
        known = plan->is_periodic ? size - shift : 0;
    }
    return found;
}
