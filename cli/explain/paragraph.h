/* Wraps English and Chinese to a terminal's width. */
#ifndef CLI_EXPLAIN_PARAGRAPH_H
#define CLI_EXPLAIN_PARAGRAPH_H

#include "text/base/buffer.h"

/* The words are printable UTF-8. The last line is left without its line end. */
void put_paragraph(struct buffer *out, const struct buffer *words, size_t width);

#endif
