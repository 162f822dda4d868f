/* Prints lines, counts and paths as grep does. */
#ifndef CLI_GREP_LINE_PRINTER_H
#define CLI_GREP_LINE_PRINTER_H

#include "grep/settings.h"
#include "run/consumer.h"

/* The most that is held of one line, and so the most that can be printed. */
#define MAX_LINE_SIZE ((uint64_t)256 << 20)

/* A line's end is past its line feed, if it has one. Its number is valid only if it is shown. */
struct line {
    uint64_t start, end, number;
};

/* The part of grep's consumer that prints. */
struct line_printer {
    struct consumer consumer;
    const struct grep_settings *settings;
    struct buffer path;       /* As it is printed. */
    kmpx_text_stream *stream; /* Opened when first needed. */
    struct buffer folded;     /* For every look-up under -x. */
    size_t number_width;      /* Numbers are padded to this. */
    bool shows_path;
    bool is_bare; /* A line is printed as it stands, with nothing before it. */
};

const char *grep_input_name(const struct line_printer *printer);
void line_printer_begin_input(struct line_printer *printer);

/* Returns false if the line is withheld for not being text, or the input has failed. */
bool print_line(struct line_printer *printer, const struct window *text, const struct line *line,
                bool is_selected);

/* Fails the input, and returns false. */
bool refuse_long_line(struct line_printer *printer);

void put_group_separator(struct buffer *out, const struct grep_settings *settings);

/* The count or the path, if either is the report. */
void print_summary(struct line_printer *printer, uint64_t count);

void line_printer_free(struct line_printer *printer);

#endif
