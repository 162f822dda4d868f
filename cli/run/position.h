/* A place in lines and characters that only moves forward, so all of them together cost one pass.
 */
#ifndef CLI_RUN_POSITION_H
#define CLI_RUN_POSITION_H

#include "find/printer.h"

/* What lies before `offset`, as far as the format needs to know. */
struct position {
    uint64_t offset;
    uint64_t lines, characters;
    uint64_t column;        /* The characters since the last line feed. */
    unsigned continuations; /* The bytes that the character before `offset` still lacks. */
};

static inline bool needs_position(const struct needs *needs)
{
    return needs->line || needs->characters;
}

/* The window must hold the bytes from the position up to `offset`. */
void position_advance(struct position *position, const struct window *window, uint64_t offset,
                      const struct needs *needs, const kmpx_matcher *line_feed);

/* A position that counts from `offset`, as if the input began there. */
struct position position_within(const struct window *window, uint64_t offset);

/* Moves on over a stretch that was counted from its own start. */
void position_append(struct position *position, const struct position *stretch);

uint64_t count_characters(kmpx_bytes text);

#endif
