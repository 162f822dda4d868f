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
