/* Where each step of a trace stands in the listings of ../listings. */
#ifndef PLAYGROUND_WASM_CURSOR_H
#define PLAYGROUND_WASM_CURSOR_H

#include "learn/trace.h"
#include "text/base/buffer.h"

/*
 * A JSON array with an object for each step: the `listing` by its file's stem, the `line` by the
 * @tag in its comment, and the `variables` as they are just before that line runs.
 */
void render_cursors(struct buffer *out, const struct trace *trace);

#endif
