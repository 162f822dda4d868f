/* Turns the results of a search into output, in one of several formats. */
#ifndef CLI_FIND_PRINTER_H
#define CLI_FIND_PRINTER_H

#include "files/window.h"
#include "support/escape.h"
#include "support/terminal.h"
#include "support/writer.h"

#include <kmpx.h>

/* As a style's context: as much as the terminal has room for. */
#define CONTEXT_TO_FIT SIZE_MAX

/* How results look. It is fixed before the search, so printers may share it. */
struct style {
    const struct format *format;
    struct terminal terminal;
    bool show_path; /* Before each result. */
    bool hide_path; /* Even in a heading. */
    bool show_line;
    bool show_hex;          /* Matched text as hex digits. */
    bool counts_characters; /* Offsets count them, and not bytes. */
    bool lacks_start;       /* The search may begin in mid-input, so lines are not known. */
    uint64_t origin;        /* The number of an input's first byte: 0 or 1. */
    size_t context;
};

/* A match and its place. Line and column count from 1, and are valid if the format needs them. */
struct hit {
    kmpx_match match;    /* In the window. */
    uint64_t start, end; /* As they are printed. */
    bool is_wide;        /* The matched bytes are UTF-16LE. */
    uint64_t line, column;
};

/* What a format must be given with each hit. Whatever it leaves out is never computed or kept. */
struct needs {
    bool text; /* The match's bytes, in the window. */
    bool line, column, characters;
    size_t reach; /* Bytes on each side of the text, as far as they exist and have arrived. */
};

/* Prints for one input at a time. Set `style` and `writer`, and zero the rest. */
struct printer {
    const struct style *style;
    struct writer *writer;
    void *context;          /* For a format that does more than print. */
    struct buffer label;    /* The input's path as the format prints it, escaped once. */
    struct buffer narrowed; /* The text of a wide match. */
    uint64_t input_size;    /* Or 0 if it is unknown. */
    bool has_heading;
};

struct format {
    struct needs (*needs)(const struct style *style);
    void (*make_label)(struct buffer *label, const struct style *style, const char *path);
    void (*print_hit)(struct printer *printer, const struct window *window, const struct hit *hit);
    void (*print_count)(struct printer *printer, uint64_t count);
    void (*print_path)(struct printer *printer);
    void (*end_input)(struct printer *printer); /* May be null. */
    bool has_heading; /* The first hit of an input prints more than the others. */
};

extern const struct format plain_format, offsets_format, json_format, pretty_format;

void printer_begin_input(struct printer *printer, const char *path, uint64_t size);
void printer_end_input(struct printer *printer);

/* The text of a hit, in UTF-8 unless the style is hex. It is valid until the next call. */
kmpx_bytes hit_text(struct printer *printer, const struct window *window, const struct hit *hit);

void printer_free(struct printer *printer);

static inline size_t match_size(const kmpx_match *match)
{
    return (size_t)(match->end - match->start);
}

static inline kmpx_bytes matched_text(const struct window *window, const kmpx_match *match)
{
    return (kmpx_bytes){window_at(window, match->start), match_size(match)};
}

static inline enum escape_mode style_escape_mode(const struct style *style)
{
    return style->terminal.is_present ? ESCAPE_FOR_TERMINAL : ESCAPE_FOR_PIPE;
}

#endif
