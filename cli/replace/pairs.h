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

/* With `must_be_sure`, a file whose encoding has to be guessed is refused. */
bool load_pairs(struct pairs *pairs, const char *path, struct pattern_request *request,
                bool must_be_sure);

void pairs_free(struct pairs *pairs);

#endif
