/* The consumers of find and count, which print their results in one of several formats. */
#ifndef CLI_FIND_PRINTER_H
#define CLI_FIND_PRINTER_H

#include "run/consumer.h"
#include "run/fields.h"

/* What is printed for each input. */
enum report { REPORT_MATCHES, REPORT_COUNT, REPORT_PER_PATTERN, REPORT_PATH, REPORT_NOTHING };

/* As a style's context: as much as the terminal has room for. */
#define CONTEXT_TO_FIT SIZE_MAX

/* How results look. It is fixed before the search, so printers may share it. */
struct style {
    enum report report;
    const struct format *format;
    struct terminal terminal;
    bool show_path;       /* Before each result. */
    bool hide_path;       /* Even in a heading. */
    bool has_exact_paths; /* Each is printed unescaped, and ends with a NUL. */
    bool show_line;
    bool show_hex;          /* Matched text as hex digits. */
    bool counts_characters; /* Offsets count them, and not bytes. */
    bool lacks_start;       /* The search may begin in mid-input, so lines are not known. */
    uint64_t offset_base;   /* The number of an input's first byte: 0 or 1. */
    size_t context;
};

/* A match, ready to print. Line and column count from 1, and are valid if the format needs them. */
struct hit {
    kmpx_match match;     /* In the window. */
    uint64_t start;       /* As it is printed. */
    uint64_t stored_end;  /* Valid only if the format shows other text. */
    const char *encoding; /* Likewise. What the match was stored in, or null for UTF-8. */
    bool is_wide;         /* The matched bytes are UTF-16LE. */
    uint64_t line, column;
};

/* What a format must be given with each hit, beside the matched text. */
struct format_needs {
    bool line, column;
    size_t context;  /* Bytes on each side of it. */
    bool other_text; /* It shows something of the text around the match, or of its encoding. */
};

struct printer {
    struct consumer consumer;
    const struct style *style;
    struct buffer label;    /* The input's path as the format prints it, escaped once. */
    struct buffer narrowed; /* The text of a wide match. */
    bool shows_path;        /* Before each result. */
    uint64_t input_size;    /* Or 0 if it is unknown. */
};

struct format {
    struct format_needs (*needs)(const struct style *style);
    void (*make_label)(struct buffer *label, const struct style *style, const char *path);
    void (*print_hit)(struct printer *printer, const struct window *window, const struct hit *hit);
    void (*print_count)(struct printer *printer, uint64_t count);
    void (*print_path)(struct printer *printer);
    void (*end_input)(struct printer *printer); /* After its last hit. May be null. */
};

extern const struct format plain_format, offsets_format, json_format, pretty_format;

/* The settings of both are a `struct style`. count_printer gets only the number of matches, and
 * also serves -l and -q. */
extern const struct consumer_type match_printer, count_printer;

/* The text of a hit, in UTF-8 unless the style is hex. It is valid until the next call. */
kmpx_bytes hit_text(struct printer *printer, const struct window *window, const struct hit *hit);

static inline struct buffer *output_of(const struct printer *printer)
{
    return &printer->consumer.out->buffer;
}

#endif
