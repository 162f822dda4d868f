/* The lines of a list, however its author's system ends them. */
#ifndef CLI_RUN_LINES_H
#define CLI_RUN_LINES_H

#include "text/base/buffer.h"

struct lines {
    uint8_t *next, *end;
    uint8_t separator;
    size_t number;      /* Of the line last taken, from 1. */
    bool keeps_returns; /* A carriage return that ends a line is part of it. */
};

/* Skips a byte-order mark. `text->data` must not be null, even if the text is empty. */
struct lines split_lines(const struct buffer *text);

/* Takes the next line that is not empty, without its line end. The caller may change it. */
bool take_list_line(struct lines *lines, uint8_t **line, size_t *size);

#endif
