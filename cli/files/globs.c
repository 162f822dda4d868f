#include "files/globs.h"

#include "files/wildcard.h"

#include <string.h>

/* A glob may match the whole name, or what follows any slash in it. */
static bool glob_matches(const char *pattern, const char *name)
{
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        if (slash[1] != '\0' && wildcard_matches(pattern, slash + 1, WILDCARDS_OF_GREP))
            return true;
    }
    return wildcard_matches(pattern, name, WILDCARDS_OF_GREP);
}

/* The last glob that matches decides. If none does, a file is omitted if the first is --include. */
enum glob_verdict judge_name(const struct globs *globs, const char *name, bool is_folder)
{
    enum glob_verdict verdict = GLOB_WANTS;
    bool is_first = true;

    for (size_t i = 0; i < globs->count; i++) {
        const struct glob *const glob = &globs->items[i];

        if ((glob->kind == GLOB_EXCLUDE_DIR) != is_folder)
            continue;
        if (glob_matches(glob->pattern, name))
            verdict = glob->kind == GLOB_INCLUDE ? GLOB_WANTS : GLOB_EXCLUDES;
        else if (is_first && glob->kind == GLOB_INCLUDE)
            verdict = GLOB_OMITS;
        is_first = false;
    }
    return verdict;
}

enum glob_verdict judge_member(const struct globs *globs, const char *path)
{
    char folder[256];

    for (const char *slash = NULL; (slash = strchr(path, '/')) != NULL; path = slash + 1) {
        const size_t size = (size_t)(slash - path);

        if (size >= sizeof folder || strncmp(path, "./", 2) == 0)
            continue;
        memcpy(folder, path, size);
        folder[size] = '\0';
        if (judge_name(globs, folder, true) != GLOB_WANTS)
            return GLOB_EXCLUDES;
    }
    return judge_name(globs, path, false);
}
