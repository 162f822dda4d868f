#include "files/archives/libarchive.h"

#include "support/late_library.h"

#include <pthread.h>

static struct libarchive library;
static struct failure load_failure;

static void load(void)
{
#define LIST(name) {"archive_" #name, (void *)&library.name},
    const char *const reason = load_library(
        LIBARCHIVE_LIBRARY, (const struct late_function[]){FOR_EACH_ARCHIVE_FUNCTION(LIST){0}});

    if (reason)
        fail(&load_failure, "is an archive, but libarchive cannot be loaded (%s)", reason);
    library.utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

const struct libarchive *load_libarchive(struct failure *failure)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load);
    if (!has_failed(&load_failure))
        return &library;
    fail(failure, "%s", load_failure.message);
    return NULL;
}
