/* Knuth-Morris-Pratt as textbooks give it. It shares no code with the library that it checks. */
#include <stdlib.h>

#include "harness/support.h"
#include "searchers/searcher.h"

static inline size_t step(const uint8_t *pattern, const uint32_t *borders, size_t matched,
                          uint8_t byte)
{
    while (matched > 0 && pattern[matched] != byte)
        matched = borders[matched - 1];
    if (pattern[matched] == byte)
        matched++;
    return matched;
}

static void *prepare(kmpx_bytes pattern, task kind, bool ignore_case)
{
    (void)kind;
    if (ignore_case)
        return NULL;
    const uint8_t *const bytes = pattern.data;
    uint32_t *const borders = allocate(pattern.size, sizeof *borders);
    for (size_t i = 1; i < pattern.size; i++)
        borders[i] = (uint32_t)step(bytes, borders, borders[i - 1], bytes[i]);
    return borders;
}

static inline uint64_t scan(const uint32_t *borders, const job *work, bool write_starts)
{
    const uint8_t *const pattern = work->pattern.data, *const text = work->text.data;
    const size_t m = work->pattern.size, n = work->text.size;
    uint64_t total = 0;
    for (size_t i = 0, matched = 0; i < n; i++) {
        matched = step(pattern, borders, matched, text[i]);
        if (matched == m) {
            if (write_starts)
                work->starts[total] = i + 1 - m;
            total++;
            matched = borders[m - 1];
        }
    }
    return total;
}

static uint64_t count(void *prepared, const job *work)
{
    return scan(prepared, work, false);
}

static uint64_t list(void *prepared, const job *work)
{
    return scan(prepared, work, true);
}

const searcher kmp_searcher = {
    .name = "kmp",
    .prepare = prepare,
    .release = free,
    .search = {[TASK_COUNT] = count, [TASK_LIST] = list},
};
