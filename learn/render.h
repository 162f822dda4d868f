/* The forms that a lesson is written in. If memory runs out, the buffer's `failed` is set. */
#ifndef LEARN_RENDER_H
#define LEARN_RENDER_H

#include "learn/sentence.h"

/* Writes one object on one line. */
void render_json(struct buffer *out, const struct lesson *lesson);

/* Writes the labels that the player needs beside the JSON, as one object. */
void render_words(struct buffer *out, const struct lesson *lesson);

/* Writes a page that needs no other file: it holds the JSON, and the script that plays it. */
void render_html(struct buffer *out, const struct lesson *lesson);

/* Writes for Graphviz. The trace must be of kmp, kmp-strong or aho-corasick, in STYLE_BORDERS. */
void render_dot(struct buffer *out, const struct lesson *lesson);

#endif
