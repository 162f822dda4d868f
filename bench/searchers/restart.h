/* Every task in terms of a function like memmem, which the includer names FIND_FIRST. */
#ifndef BENCH_RESTART_H
#define BENCH_RESTART_H

#include "searchers/searcher.h"

static inline uint64_t restart_after_each(const job *work, bool write_starts)
{
    const kmpx_bytes pattern = work->pattern;
    const char *const text = work->text.data;
    const char *const end = text + work->text.size;
    uint64_t count = 0;
    for (const char *at = text;
         (at = FIND_FIRST(at, (size_t)(end - at), pattern.data, pattern.size)); at++) {
        if (write_starts)
            work->starts[count] = (uint64_t)(at - text);
        count++;
    }
    return count;
}

static inline uint64_t count_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_after_each(work, false);
}

static inline uint64_t list_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_after_each(work, true);
}

static inline uint64_t find_first_in_pieces(void *prepared, const job *work)
{
    (void)prepared;
    const kmpx_bytes pattern = work->pattern;
    uint64_t sum = 0;
    for (size_t i = 0; i < work->piece_count; i++) {
        const char *const text = work->pieces[i].data;
        const char *const at = FIND_FIRST(text, work->pieces[i].size, pattern.data, pattern.size);
        if (at)
            sum += (uint64_t)(at - text) + 1;
    }
    return sum;
}

#define SEARCH_BY_RESTARTING                                                      \
    {                                                                             \
        [TASK_COUNT] = count_by_restarting, [TASK_LIST] = list_by_restarting,     \
        [TASK_FIND] = find_first_in_pieces, [TASK_MEMMEM] = find_first_in_pieces, \
    }

#endif
