#include "support/model.h"

#include <ctype.h>
#include <stdlib.h>

#include "support/check.h"

static bool prefix_is_at(const struct problem *problem, size_t pattern, size_t length, size_t start)
{
    const uint8_t *const bytes = problem->patterns[pattern].data;
    const bool fold = (problem->flags & KMPX_IGNORE_ASCII_CASE) != 0;
    if (length > problem->size - start || start % unit_of(problem) != 0)
        return false;
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = problem->text[start + i];
        if (byte != bytes[i] && !(fold && tolower(byte) == tolower(bytes[i])))
            return false;
    }
    return true;
}

static void append(struct answer *answer, kmpx_match match)
{
    if (answer->count == answer->capacity) {
        answer->capacity = 2 * answer->capacity + 16;
        kmpx_match *const grown = realloc(answer->matches, answer->capacity * sizeof match);
        CHECK(grown != NULL);
        answer->matches = grown;
    }
    answer->matches[answer->count++] = match;
}

static int by_end_start_and_index(const void *left, const void *right)
{
    const kmpx_match *const a = left, *const b = right;
    if (a->end != b->end)
        return a->end < b->end ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->pattern < b->pattern ? -1 : 1;
}

struct answer model_matches(const struct problem *problem)
{
    const bool overlapping = is_overlapping(problem);
    const bool prefers_first = (problem->flags & KMPX_LEFTMOST_FIRST) != 0;
    struct answer answer = {0};
    for (size_t start = 0; start < problem->size; start++) {
        kmpx_match best = {0};
        for (size_t i = 0; i < problem->pattern_count; i++) {
            const kmpx_match match = {start, start + problem->patterns[i].size, (uint32_t)i};
            if (!prefix_is_at(problem, i, problem->patterns[i].size, start))
                continue;
            if (overlapping)
                append(&answer, match);
            else if (prefers_first ? best.end == 0 : match.end > best.end)
                best = match;
        }
        if (best.end > 0) {
            append(&answer, best);
            start = (size_t)best.end - 1;
        }
    }
    if (problem->pattern_count > 1 && answer.count > 1)
        qsort(answer.matches, answer.count, sizeof *answer.matches, by_end_start_and_index);
    return answer;
}

/* Where the first pattern is preferred, one that has an earlier one as a prefix never matches. */
static bool is_shadowed(const struct problem *problem, size_t pattern)
{
    struct problem within = *problem;
    within.text = problem->patterns[pattern].data;
    within.size = problem->patterns[pattern].size;
    for (size_t i = 0; (problem->flags & KMPX_LEFTMOST_FIRST) != 0 && i < pattern; i++)
        if (prefix_is_at(&within, i, problem->patterns[i].size, 0))
            return true;
    return false;
}

size_t model_pending(const struct problem *problem, size_t from, size_t end)
{
    size_t pending = 0;
    for (size_t i = 0; i < problem->pattern_count; i++) {
        size_t length = problem->patterns[i].size - 1;
        for (length = length < end - from ? length : end - from; length > pending; length--)
            if (prefix_is_at(problem, i, length, end - length) && !is_shadowed(problem, i))
                pending = length;
    }
    return pending;
}
