/* A line and column that only move forward, so all of them together cost one pass. */
#ifndef CLI_SEARCH_POSITION_H
#define CLI_SEARCH_POSITION_H

#include "support/window.h"

#include <kmpx.h>

struct position {
    const kmpx_matcher *line_feed;
    bool tracks_column;
    uint64_t offset;
    uint64_t line, column;  /* From 1. Columns are characters of UTF-8. */
    unsigned continuations; /* The bytes that the character before `offset` still lacks. */
};

struct position position_at_start(const kmpx_matcher *line_feed, bool tracks_column);

/* The window must hold the bytes from the position up to `offset`. */
void position_advance(struct position *position, const struct window *window, uint64_t offset);

#endif
