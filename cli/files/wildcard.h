/* Shell wildcards, for globs and for ignore rules. */
#ifndef CLI_FILES_WILDCARD_H
#define CLI_FILES_WILDCARD_H

#include <stdbool.h>

enum wildcard_rules {
    /* As grep's: wildcards match slashes too, and ? and [] take a character of UTF-8. */
    WILDCARDS_OF_GREP,
    /* As git's: only ** matches slashes, and ? and [] take a byte. */
    WILDCARDS_OF_GIT
};

/* Its time is at most the product of the two lengths. */
bool wildcard_matches(const char *pattern, const char *name, enum wildcard_rules rules);

#endif
