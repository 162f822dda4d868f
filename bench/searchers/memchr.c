/* Rust's memchr crate. The loops are in rust_shim.rs, so that its finder is inlined into them. */
#include "searchers/searcher.h"

void *IN_VARIANT(memchr_new)(kmpx_bytes pattern);
void IN_VARIANT(memchr_free)(void *finder);
search_function IN_VARIANT(memchr_count), IN_VARIANT(memchr_list), IN_VARIANT(memchr_find),
    IN_VARIANT(memchr_memmem), IN_VARIANT(memchr_compile), IN_VARIANT(memchr_count_each),
    IN_VARIANT(memchr_visit_each), IN_VARIANT(memchr_count_back);

static const char *version(void)
{
    return MEMCHR_VERSION;
}

static void *prepare(kmpx_bytes pattern, task kind, bool ignore_case)
{
    (void)kind;
    return ignore_case ? NULL : IN_VARIANT(memchr_new)(pattern);
}

const searcher IN_VARIANT(memchr) = {
    .name = "memchr",
    .version = version,
    .prepare = prepare,
    .release = IN_VARIANT(memchr_free),
    .search = {[TASK_COUNT] = IN_VARIANT(memchr_count),
               [TASK_LIST] = IN_VARIANT(memchr_list),
               [TASK_FIND] = IN_VARIANT(memchr_find),
               [TASK_MEMMEM] = IN_VARIANT(memchr_memmem),
               [TASK_COMPILE] = IN_VARIANT(memchr_compile),
               [TASK_COUNT_EACH] = IN_VARIANT(memchr_count_each),
               [TASK_VISIT_EACH] = IN_VARIANT(memchr_visit_each),
               [TASK_COUNT_BACK] = IN_VARIANT(memchr_count_back)},
};
