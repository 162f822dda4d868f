#include <stdio.h>
#include <stdlib.h>

#include "searchers/hyperscan.h"
#include "searchers/searcher.h"
#include "searchers/sets.h"

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
} compiled;

/* Only expressions can ignore case beyond ASCII. The patterns are words, and need no quoting. */
static hs_error_t compile_uncased(const pattern_set *set, const unsigned *ids,
                                  hs_database_t **database, hs_compile_error_t **error)
{
    char **const expressions = allocate(set->count, sizeof *expressions);
    unsigned *const flags = allocate(set->count, sizeof *flags);
    for (size_t i = 0; i < set->count; i++) {
        const kmpx_bytes pattern = set->patterns[i];
        const size_t size = pattern.size + 1;
        expressions[i] = allocate(size, 1);
        snprintf(expressions[i], size, "%.*s", (int)pattern.size, (const char *)pattern.data);
        flags[i] = HS_FLAG_CASELESS | HS_FLAG_UTF8 | HS_FLAG_UCP;
    }
    const hs_error_t status =
        hs_compile_multi((const char *const *)expressions, flags, ids, (unsigned)set->count,
                         HS_MODE_BLOCK, platform, database, error);
    for (size_t i = 0; i < set->count; i++)
        free(expressions[i]);
    free(expressions);
    free(flags);
    return status;
}

static void *build(const pattern_set *set, set_task task)
{
    if (set->leftmost_longest || task == SET_FIRST)
        return NULL;
    const char **const patterns = allocate(set->count, sizeof *patterns);
    size_t *const sizes = allocate(set->count, sizeof *sizes);
    unsigned *const flags = allocate(set->count, sizeof *flags);
    unsigned *const ids = allocate(set->count, sizeof *ids);
    for (size_t i = 0; i < set->count; i++) {
        patterns[i] = set->patterns[i].data;
        sizes[i] = set->patterns[i].size;
        flags[i] = set->ignore_case ? HS_FLAG_CASELESS : 0;
        ids[i] = (unsigned)i;
    }
    compiled *const self = allocate(1, sizeof *self);
    hs_compile_error_t *error;
    const hs_error_t status =
        set->ignore_unicode_case
            ? compile_uncased(set, ids, &self->database, &error)
            : hs_compile_lit_multi(patterns, flags, ids, sizes, (unsigned)set->count, HS_MODE_BLOCK,
                                   platform, &self->database, &error);
    if (status != HS_SUCCESS)
        fail("hyperscan: %s", error->message);
    check(hs_alloc_scratch(self->database, &self->scratch));
    free(patterns);
    free(sizes);
    free(flags);
    free(ids);
    return self;
}

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                void *sum)
{
    (void)id, (void)from, (void)to, (void)flags, (void)sum;
    return 1;
}

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void *sum)
{
    (void)id, (void)from, (void)to, (void)flags;
    ++*(uint64_t *)sum;
    return 0;
}

static int add_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                     void *sum)
{
    (void)from, (void)flags;
    *(uint64_t *)sum += to + id;
    return 0;
}

static uint64_t search(void *built, set_task task, const kmpx_bytes *texts, size_t count)
{
    static const match_event_handler handlers[] = {[SET_ANY] = stop,
                                                   [SET_COUNT] = count_match,
                                                   [SET_VISIT] = add_match,
                                                   [SET_STREAM] = add_match};
    const compiled *const self = built;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        const hs_error_t status = SCAN_BLOCK(self->database, texts[i].data, (unsigned)texts[i].size,
                                             0, self->scratch, handlers[task], &sum);
        if (status == HS_SCAN_TERMINATED)
            sum += i + 1;
        else
            check(status);
    }
    return sum;
}

static size_t memory(const void *built)
{
    size_t size = 0;
    check(hs_database_size(((const compiled *)built)->database, &size));
    return size;
}

static void release(void *built)
{
    compiled *const self = built;
    check(hs_free_scratch(self->scratch));
    check(hs_free_database(self->database));
    free(self);
}

const set_searcher IN_VARIANT(hyperscan_sets) = {
    .name = "hyperscan",
    .build = build,
    .search = search,
    .memory = memory,
    .release = release,
};
