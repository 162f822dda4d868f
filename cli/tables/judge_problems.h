/* Luogu's problems: each reads its tokens, and prints its answer or reports why not. */
#ifndef CLI_TABLES_JUDGE_PROBLEMS_H
#define CLI_TABLES_JUDGE_PROBLEMS_H

#include "support/writer.h"
#include "tables/tokens.h"

struct problem {
    const char *name;
    const char *format; /* What the input holds. */
    bool (*solve)(struct tokens *tokens, struct writer *out, bool is_json);
};

/* Ends with a null name. */
extern const struct problem problems[];

#endif
