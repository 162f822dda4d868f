/* Gets what to replace, and with what. */
#ifndef CLI_REPLACE_PAIRS_H
#define CLI_REPLACE_PAIRS_H

#include "run/patterns.h"

/* All zeros is empty. The two lists go index by index. */
struct pairs {
    struct strings olds, news;
};

/* These report a failure. The request gives only how to read: as hex, raw, or in an encoding. */
bool add_pair(struct pairs *pairs, char *old, char *new, const struct pattern_request *request);
bool load_pairs(struct pairs *pairs, const char *path, const struct pattern_request *request);

void pairs_free(struct pairs *pairs);

#endif
