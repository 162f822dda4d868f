/* A lesson on a terminal. learn/render.h has the other forms. */
#ifndef CLI_EXPLAIN_RENDER_TEXT_H
#define CLI_EXPLAIN_RENDER_TEXT_H

#include "learn/sentence.h"
#include "support/terminal.h"

/* If memory runs out, the buffer's `failed` is set. */
void render_text(struct buffer *out, const struct lesson *lesson, const struct terminal *terminal);

#endif
