#include <stdlib.h>

#include "harness/support.h"

#define FIND_FIRST kmpx_memmem
#define FIND_LAST kmpx_memrmem
#include "searchers/restart.h"

typedef struct {
    kmpx_matcher *matcher;
    kmpx_stream *stream;
} compiled;

static const char *version(void)
{
    return KMPX_VERSION;
}

static void check(kmpx_status status)
{
    if (status != KMPX_OK)
        fail("kmpx: %s", kmpx_status_message(status));
}

static void *prepare(kmpx_bytes pattern, task kind, bool ignore_case)
{
    (void)kind;
    compiled *const self = allocate(1, sizeof *self);
    const unsigned flags = ignore_case ? KMPX_IGNORE_ASCII_CASE : 0;
    check(kmpx_compile(pattern.data, pattern.size, flags, &self->matcher));
    check(kmpx_stream_open(self->matcher, &self->stream));
    return self;
}

static void release(void *prepared)
{
    compiled *const self = prepared;
    kmpx_stream_free(self->stream);
    kmpx_matcher_free(self->matcher);
    free(self);
}

static uint64_t count(void *prepared, const job *work)
{
    const compiled *const self = prepared;
    return kmpx_count(self->matcher, work->text.data, work->text.size);
}

static uint64_t list(void *prepared, const job *work)
{
    kmpx_stream *const stream = ((compiled *)prepared)->stream;
    const size_t capacity = work->text.size + 1;
    size_t total = 0, found;
    kmpx_stream_reset(stream);
    kmpx_stream_feed(stream, work->text.data, work->text.size);
    kmpx_stream_finish(stream);
    while ((found = kmpx_stream_next(stream, work->matches + total, capacity - total)) > 0)
        total += found;
    return total;
}

static uint64_t count_in_stream(void *prepared, const job *work)
{
    kmpx_stream *const stream = ((compiled *)prepared)->stream;
    uint64_t total = 0;
    kmpx_stream_reset(stream);
    for (size_t i = 0; i < work->piece_count; i++) {
        kmpx_stream_feed(stream, work->pieces[i].data, work->pieces[i].size);
        total += kmpx_stream_count(stream);
    }
    kmpx_stream_finish(stream);
    return total + kmpx_stream_count(stream);
}

static uint64_t find_first(const kmpx_matcher *matcher, kmpx_bytes text)
{
    kmpx_match first;
    return kmpx_find(matcher, text.data, text.size, &first) ? first.start + 1 : 0;
}

static uint64_t find(void *prepared, const job *work)
{
    const kmpx_matcher *const matcher = ((compiled *)prepared)->matcher;
    uint64_t sum = 0;
    for (size_t i = 0; i < work->piece_count; i++)
        sum += find_first(matcher, work->pieces[i]);
    return sum;
}

static uint64_t compile_and_find(void *prepared, const job *work)
{
    (void)prepared;
    uint64_t sum = 0;
    for (size_t i = 0; i < work->piece_count; i++) {
        kmpx_matcher *matcher;
        check(kmpx_compile(work->pattern.data, work->pattern.size, 0, &matcher));
        sum += find_first(matcher, work->pieces[i]);
        kmpx_matcher_free(matcher);
    }
    return sum;
}

static uint64_t count_each(void *prepared, const job *work)
{
    const kmpx_matcher *const matcher = ((compiled *)prepared)->matcher;
    uint64_t total = 0;
    for (size_t i = 0; i < work->piece_count; i++)
        total += kmpx_count(matcher, work->pieces[i].data, work->pieces[i].size);
    return total;
}

static bool add_start(const kmpx_match *match, void *sum)
{
    *(uint64_t *)sum += match->start + 1;
    return true;
}

static uint64_t visit_each(void *prepared, const job *work)
{
    const kmpx_matcher *const matcher = ((compiled *)prepared)->matcher;
    uint64_t sum = 0;
    for (size_t i = 0; i < work->piece_count; i++)
        kmpx_for_each(matcher, work->pieces[i].data, work->pieces[i].size, add_start, &sum);
    return sum;
}

const searcher kmpx_searcher = {
    .name = "kmpx",
    .role = ROLE_OURS,
    .version = version,
    .prepare = prepare,
    .release = release,
    .search = {[TASK_COUNT] = count,
               [TASK_LIST] = list,
               [TASK_STREAM] = count_in_stream,
               [TASK_FIND] = find,
               [TASK_MEMMEM] = find_first_in_pieces,
               [TASK_COMPILE] = compile_and_find,
               [TASK_COUNT_EACH] = count_each,
               [TASK_VISIT_EACH] = visit_each,
               [TASK_COUNT_BACK] = count_backwards},
};
