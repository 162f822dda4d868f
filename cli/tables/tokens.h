/* A judge's input, as the words that scanf("%s") would read. Every failure is reported. */
#ifndef CLI_TABLES_TOKENS_H
#define CLI_TABLES_TOKENS_H

#include "tables/symbols.h"

struct tokens {
    const struct symbols *input;
    const char *format; /* What the input should hold, for messages. */
    size_t at;
};

/* The token is a slice of the input. `role` is what messages call it. */
bool take_token(struct tokens *tokens, const char *role, struct symbols *token);
bool take_number(struct tokens *tokens, const char *role, uint64_t *number);

/* A word too many is most often a string with a space in it, which would be misread. */
bool expect_end(struct tokens *tokens);

#endif
