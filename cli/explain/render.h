/* The forms that a lesson is written in. Lack of memory is left in the buffer's `failed`. */
#ifndef CLI_EXPLAIN_RENDER_H
#define CLI_EXPLAIN_RENDER_H

#include "explain/sentence.h"
#include "support/terminal.h"

void render_text(struct buffer *out, const struct lesson *lesson, const struct terminal *terminal);

/* One object on one line. */
void render_json(struct buffer *out, const struct lesson *lesson);

/* A page that holds the JSON, and the script that plays it. */
void render_html(struct buffer *out, const struct lesson *lesson);

/* The pattern's automaton, for Graphviz. The algorithm is kmp or kmp-strong. */
void render_dot(struct buffer *out, const struct lesson *lesson);

#endif
