/* A match inside the text of its line, clipped to fit the terminal. */
#ifndef CLI_FIND_EXCERPT_H
#define CLI_FIND_EXCERPT_H

#include "find/printer.h"

/* The most bytes that an excerpt looks at on each side of a match. */
size_t excerpt_reach(const struct style *style);

/*
 * Finishes a row of which `indent` columns are taken. Without colour, a second row underlines the
 * match.
 */
void put_excerpt(struct buffer *out, const struct style *style, const struct window *window,
                 const kmpx_match *match, size_t indent);

#endif
