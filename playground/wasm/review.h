/* Practice: why an entry of a table is what it is, and not what a student wrote. */
#ifndef PLAYGROUND_WASM_REVIEW_H
#define PLAYGROUND_WASM_REVIEW_H

#include "learn/fields.h"

/* The entry is one of the complete trace's `built_table`, and the guess differs from it. */
void put_review(struct buffer *out, const struct lesson *lesson, size_t index, int32_t guess);

#endif
