#include "searchers/hyperscan.h"

#include <stdlib.h>

#include "searchers/searcher.h"

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
    hs_stream_t *stream;
} compiled;

typedef struct {
    uint64_t count;
    uint64_t *starts;
    size_t pattern_size;
} sink;

static void *prepare(kmpx_bytes pattern, task kind, bool ignore_case)
{
    hs_database_t *database;
    hs_compile_error_t *error;
    if (hs_compile_lit(pattern.data, ignore_case ? HS_FLAG_CASELESS : 0, pattern.size,
                       kind == TASK_STREAM ? HS_MODE_STREAM : HS_MODE_BLOCK, platform, &database,
                       &error) != HS_SUCCESS) {
        hs_free_compile_error(error);
        return NULL;
    }
    compiled *const self = allocate(1, sizeof *self);
    self->database = database;
    check(hs_alloc_scratch(database, &self->scratch));
    if (kind == TASK_STREAM)
        check(hs_open_stream(database, 0, &self->stream));
    return self;
}

static void release(void *prepared)
{
    compiled *const self = prepared;
    if (self->stream)
        check(hs_close_stream(self->stream, NULL, NULL, NULL));
    check(hs_free_scratch(self->scratch));
    check(hs_free_database(self->database));
    free(self);
}

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void *context)
{
    (void)id, (void)from, (void)to, (void)flags;
    ((sink *)context)->count++;
    return 0;
}

/* The start follows from the end, which spares Hyperscan its slower start-of-match mode. */
static int write_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void *context)
{
    (void)id, (void)from, (void)flags;
    sink *const found = context;
    found->starts[found->count++] = to - found->pattern_size;
    return 0;
}

static uint64_t scan(const compiled *self, const job *work, match_event_handler on_match)
{
    sink found = {.starts = work->starts, .pattern_size = work->pattern.size};
    check(SCAN_BLOCK(self->database, work->text.data, (unsigned)work->text.size, 0, self->scratch,
                     on_match, &found));
    return found.count;
}

static uint64_t count(void *prepared, const job *work)
{
    return scan(prepared, work, count_match);
}

static uint64_t list(void *prepared, const job *work)
{
    return scan(prepared, work, write_match);
}

static uint64_t count_in_stream(void *prepared, const job *work)
{
    const compiled *const self = prepared;
    sink found = {0};
    for (size_t i = 0; i < work->piece_count; i++)
        check(SCAN_STREAM(self->stream, work->pieces[i].data, (unsigned)work->pieces[i].size, 0,
                          self->scratch, count_match, &found));
    check(hs_reset_stream(self->stream, 0, self->scratch, count_match, &found));
    return found.count;
}

const searcher IN_VARIANT(hyperscan) = {
    .name = "hyperscan",
    .version = hs_version,
    .prepare = prepare,
    .release = release,
    .search = {[TASK_COUNT] = count, [TASK_LIST] = list, [TASK_STREAM] = count_in_stream},
};
