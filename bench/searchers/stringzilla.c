#include <stdio.h>
#include <stringzilla/stringzilla.h>

/* Under -march this is sz_find_skylake or sz_find_haswell, called directly. */
#define FIND_FIRST sz_find
#define FIND_LAST sz_rfind
#include "searchers/restart.h"

static const char *version(void)
{
    static char text[32];
    snprintf(text, sizeof text, "%d.%d.%d", STRINGZILLA_H_VERSION_MAJOR,
             STRINGZILLA_H_VERSION_MINOR, STRINGZILLA_H_VERSION_PATCH);
    return text;
}

const searcher IN_VARIANT(stringzilla) = {
    .name = "stringzilla",
    .version = version,
    .search = {SEARCH_BY_RESTARTING, [TASK_COUNT_BACK] = count_backwards},
};

/* What it learns of the pattern in the first call serves the later ones. */
static uint64_t count_uncased(void *prepared, const job *work)
{
    (void)prepared;
    sz_utf8_uncased_needle_metadata_t learnt = {0};
    const char *at = work->text.data, *const end = at + work->text.size;
    uint64_t count = 0;
    for (sz_size_t size; (at = sz_utf8_uncased_search(at, (size_t)(end - at), work->pattern.data,
                                                      work->pattern.size, &learnt, &size));
         at++)
        count++;
    return count;
}

const searcher IN_VARIANT(stringzilla_uncased) = {
    .name = "stringzilla",
    .version = version,
    .search = {[TASK_COUNT] = count_uncased},
};
