/* The forms that a lesson is written in. Lack of memory is left in the buffer's `failed`. */
#ifndef CLI_EXPLAIN_RENDER_H
#define CLI_EXPLAIN_RENDER_H

#include "explain/sentence.h"
#include "support/terminal.h"

void render_text(struct buffer *out, const struct lesson *lesson, const struct terminal *terminal);

/* One object on one line. */
void render_json(struct buffer *out, const struct lesson *lesson);

/* The labels that the web player needs beside the JSON, as one object. */
void render_words(struct buffer *out, const struct lesson *lesson);

/* A page that holds the JSON, and the script that plays it. */
void render_html(struct buffer *out, const struct lesson *lesson);

/* The automaton of kmp, kmp-strong or aho-corasick, for Graphviz. The style is borders. */
void render_dot(struct buffer *out, const struct lesson *lesson);

#endif
