/* How one symbol is shown. A label is always visible, and safe on a terminal. */
#ifndef LEARN_LABEL_H
#define LEARN_LABEL_H

#include "learn/trace.h"
#include "text/base/buffer.h"

struct label {
    char text[sizeof "-2147483648"];
};

/* The character itself, or a stand-in such as \n, \xff or U+200B for one that cannot be seen. */
struct label symbol_label(uint32_t symbol, bool is_raw);

struct label number_label(int32_t number);

/* The labels of the first `count` symbols, with an ellipsis for the middle if they are many. */
void put_labels(struct buffer *out, const uint32_t *symbols, size_t count, bool is_raw);

/* The terminal columns that printable UTF-8 takes. */
size_t display_width(const char *text);

#endif
