#include <gnu/libc-version.h>
#include <string.h>

#define FIND_FIRST memmem
#include "searchers/restart.h"

const searcher glibc_searcher = {
    .name = "glibc",
    .version = gnu_get_libc_version,
    .search = {SEARCH_BY_RESTARTING},
};
