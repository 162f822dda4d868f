/* An offset as a line, a column and a count of characters. It only moves forward, so all its moves
 * cost one pass. */
#ifndef CLI_RUN_POSITION_H
#define CLI_RUN_POSITION_H

#include "support/window.h"

struct position_needs {
    bool line, column, characters;
    uint8_t line_end;                /* A line feed, or NUL under grep -z. */
    const kmpx_matcher *line_finder; /* It has that byte, and counts lines at vector speed. */
};

/* What lies before `offset`, as far as that is needed. */
struct position {
    uint64_t offset;
    uint64_t lines, characters;
    uint64_t column;        /* The characters since the last line feed. */
    unsigned continuations; /* The bytes that the character before `offset` still lacks. */
};

static inline bool needs_position(const struct position_needs *needs)
{
    return needs->line || needs->characters;
}

/* The window must hold the bytes from the position up to `offset`. */
void position_advance(struct position *position, const struct window *window, uint64_t offset,
                      const struct position_needs *needs);

/* Moves on over so many NULs, which need not have been read. The offset is left as it is. */
void position_pass_nuls(struct position *position, uint64_t count,
                        const struct position_needs *needs);

/* A position that counts from `offset`, as if the input began there. */
struct position position_within(const struct window *window, uint64_t offset);

/* Moves on over a stretch that was counted from its own start. */
void position_append(struct position *position, const struct position *stretch);

#endif
