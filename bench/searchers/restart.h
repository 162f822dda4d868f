/* Every task in terms of a function like memmem, which the includer names FIND_FIRST. */
#ifndef BENCH_RESTART_H
#define BENCH_RESTART_H

#include "searchers/searcher.h"

/* What becomes of a match's start. The result is the number of matches, unless they are summed. */
typedef enum { DROP_STARTS, WRITE_STARTS, SUM_STARTS } use_of_starts;

static inline uint64_t restart_after_each(const job *work, kmpx_bytes text, use_of_starts use)
{
    const kmpx_bytes pattern = work->pattern;
    const char *const begin = text.data, *const end = begin + text.size;
    uint64_t total = 0;
    for (const char *at = begin;
         (at = FIND_FIRST(at, (size_t)(end - at), pattern.data, pattern.size)); at++) {
        if (use == WRITE_STARTS)
            work->starts[total] = (uint64_t)(at - begin);
        total += use == SUM_STARTS ? (uint64_t)(at - begin) + 1 : 1;
    }
    return total;
}

static inline uint64_t count_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_after_each(work, work->text, DROP_STARTS);
}

static inline uint64_t list_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_after_each(work, work->text, WRITE_STARTS);
}

static inline uint64_t restart_in_pieces(const job *work, use_of_starts use)
{
    uint64_t total = 0;
    for (size_t i = 0; i < work->piece_count; i++)
        total += restart_after_each(work, work->pieces[i], use);
    return total;
}

static inline uint64_t count_each_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_in_pieces(work, DROP_STARTS);
}

static inline uint64_t visit_each_by_restarting(void *prepared, const job *work)
{
    (void)prepared;
    return restart_in_pieces(work, SUM_STARTS);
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

/* The includer may also name FIND_LAST, which gives the last match in the same way. */
#ifdef FIND_LAST
static inline uint64_t count_backwards(void *prepared, const job *work)
{
    (void)prepared;
    const kmpx_bytes pattern = work->pattern;
    const char *const text = work->text.data;
    uint64_t count = 0;
    size_t size = work->text.size;
    for (const char *at; (at = FIND_LAST(text, size, pattern.data, pattern.size)); count++)
        size = (size_t)(at - text) + pattern.size - 1;
    return count;
}
#endif

#define SEARCH_BY_RESTARTING                                                  \
    [TASK_COUNT] = count_by_restarting, [TASK_LIST] = list_by_restarting,     \
    [TASK_FIND] = find_first_in_pieces, [TASK_MEMMEM] = find_first_in_pieces, \
    [TASK_COUNT_EACH] = count_each_by_restarting, [TASK_VISIT_EACH] = visit_each_by_restarting

#endif
