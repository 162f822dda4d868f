#include "searchers/sets.h"

#include <hs/hs.h>
#include <stdlib.h>

#include "harness/support.h"

static void *build_ours(const pattern_set *set)
{
    kmpx_matcher *matcher;
    const kmpx_status status = kmpx_compile_set(
        set->patterns, set->count, set->ignore_case ? KMPX_IGNORE_ASCII_CASE : 0, &matcher);
    if (status != KMPX_OK)
        fail("kmpx: %s", kmpx_status_message(status));
    return matcher;
}

static bool add_our_match(const kmpx_match *match, void *sum)
{
    *(uint64_t *)sum += match->end + match->pattern;
    return true;
}

static uint64_t search_ours(void *matcher, kmpx_bytes text)
{
    uint64_t sum = 0;
    kmpx_for_each(matcher, text.data, text.size, add_our_match, &sum);
    return sum;
}

static size_t our_memory(const void *matcher)
{
    return kmpx_matcher_memory(matcher);
}

static void release_ours(void *matcher)
{
    kmpx_matcher_free(matcher);
}

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
} hyperscan_set;

static void *build_hyperscan(const pattern_set *set)
{
    const char **const patterns = allocate(set->count, sizeof *patterns);
    size_t *const sizes = allocate(set->count, sizeof *sizes);
    unsigned *const flags = allocate(2 * set->count, sizeof *flags), *const ids =
                                                                         flags + set->count;
    for (size_t i = 0; i < set->count; i++) {
        patterns[i] = set->patterns[i].data;
        sizes[i] = set->patterns[i].size;
        flags[i] = set->ignore_case ? HS_FLAG_CASELESS : 0;
        ids[i] = (unsigned)i;
    }
    hyperscan_set *const self = allocate(1, sizeof *self);
    hs_compile_error_t *error;
    if (hs_compile_lit_multi(patterns, flags, ids, sizes, (unsigned)set->count, HS_MODE_BLOCK, NULL,
                             &self->database, &error) != HS_SUCCESS)
        fail("hyperscan: %s", error->message);
    if (hs_alloc_scratch(self->database, &self->scratch) != HS_SUCCESS)
        fail("hyperscan: no scratch space");
    free(patterns);
    free(sizes);
    free(flags);
    return self;
}

static int add_hyperscan_match(unsigned id, unsigned long long from, unsigned long long to,
                               unsigned flags, void *sum)
{
    (void)from, (void)flags;
    *(uint64_t *)sum += to + id;
    return 0;
}

static uint64_t search_hyperscan(void *built, kmpx_bytes text)
{
    const hyperscan_set *const self = built;
    uint64_t sum = 0;
    if (hs_scan(self->database, text.data, (unsigned)text.size, 0, self->scratch,
                add_hyperscan_match, &sum) != HS_SUCCESS)
        fail("hyperscan: the scan failed");
    return sum;
}

static size_t hyperscan_memory(const void *built)
{
    size_t size = 0;
    hs_database_size(((const hyperscan_set *)built)->database, &size);
    return size;
}

static void release_hyperscan(void *built)
{
    hyperscan_set *const self = built;
    hs_free_scratch(self->scratch);
    hs_free_database(self->database);
    free(self);
}

/* These are in rust_sets.rs. */
void *aho_corasick_build_native(const kmpx_bytes *patterns, size_t count, bool ignore_case,
                                bool as_dfa);
uint64_t aho_corasick_search_native(void *built, kmpx_bytes text);
size_t aho_corasick_memory_native(const void *built);
void aho_corasick_free_native(void *built);

static void *build_aho_corasick(const pattern_set *set, bool as_dfa)
{
    void *const built =
        aho_corasick_build_native(set->patterns, set->count, set->ignore_case, as_dfa);
    if (!built)
        fail("aho-corasick: the build failed");
    return built;
}

static void *build_default(const pattern_set *set)
{
    return build_aho_corasick(set, false);
}

static void *build_dfa(const pattern_set *set)
{
    return build_aho_corasick(set, true);
}

const set_searcher set_searchers[SET_SEARCHER_COUNT] = {
    {"kmpx", build_ours, search_ours, our_memory, release_ours},
    {"hyperscan", build_hyperscan, search_hyperscan, hyperscan_memory, release_hyperscan},
    {"ac-default", build_default, aho_corasick_search_native, aho_corasick_memory_native,
     aho_corasick_free_native},
    {"ac-dfa", build_dfa, aho_corasick_search_native, aho_corasick_memory_native,
     aho_corasick_free_native},
};

const char aho_corasick_version[] = AHO_CORASICK_VERSION;
