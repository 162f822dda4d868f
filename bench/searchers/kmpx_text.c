#include <kmpx_text.h>

#include "harness/support.h"
#include "searchers/searcher.h"
#include "searchers/sets.h"

static void check(kmpx_status status)
{
    if (status != KMPX_OK)
        fail("kmpx_text: %s", kmpx_status_message(status));
}

static void *prepare(kmpx_bytes pattern, task kind, bool ignore_case)
{
    (void)kind;
    kmpx_text_matcher *matcher;
    check(kmpx_text_compile(&pattern, 1, ignore_case ? KMPX_TEXT_IGNORE_CASE : 0, &matcher));
    return matcher;
}

static void release(void *prepared)
{
    kmpx_text_matcher_free(prepared);
}

static uint64_t count(void *prepared, const job *work)
{
    uint64_t total;
    check(kmpx_text_count(prepared, work->text.data, work->text.size, &total));
    return total;
}

const searcher kmpx_text_searcher = {
    .name = "kmpx",
    .role = ROLE_OURS,
    .prepare = prepare,
    .release = release,
    .search = {[TASK_COUNT] = count},
};

static void *build_set(const pattern_set *set, set_task kind)
{
    (void)kind;
    kmpx_text_matcher *matcher;
    check(kmpx_text_compile(set->patterns, set->count, KMPX_TEXT_IGNORE_CASE, &matcher));
    return matcher;
}

static uint64_t count_set(void *built, set_task kind, const kmpx_bytes *texts, size_t text_count)
{
    (void)kind;
    uint64_t total = 0;
    for (size_t i = 0; i < text_count; i++)
        total += count(built, &(job){.text = texts[i]});
    return total;
}

const set_searcher kmpx_text_sets = {
    .name = "kmpx",
    .build = build_set,
    .search = count_set,
    .release = release,
};
