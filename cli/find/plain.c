/* The formats `offsets`, [PATH:][LINE:]OFFSET, and `plain`, which adds :TEXT. */
#include "find/plain.h"

#include "support/number.h"

void plain_make_label(struct buffer *label, const struct style *style, const char *path)
{
    begin_color(label, &style->terminal, COLOR_PATH);
    put_escaped_string(label, path, style_escape_mode(style));
    end_color(label, &style->terminal);
}

static inline void put_path_field(struct buffer *out, const struct printer *printer)
{
    if (printer->style->show_path) {
        put_buffer(out, &printer->label);
        put_byte(out, ':');
    }
}

static inline void put_place(struct buffer *out, const struct printer *printer,
                             const struct hit *hit)
{
    const struct style *const style = printer->style;

    put_path_field(out, printer);
    if (style->show_line) {
        begin_color(out, &style->terminal, COLOR_LINE);
        put_decimal(out, hit->line);
        end_color(out, &style->terminal);
        put_byte(out, ':');
    }
    begin_color(out, &style->terminal, COLOR_OFFSET);
    put_decimal(out, hit->start);
    end_color(out, &style->terminal);
}

static void offsets_print_hit(struct printer *printer, const struct window *window,
                              const struct hit *hit)
{
    struct buffer *const out = &printer->writer->buffer;

    (void)window;
    put_place(out, printer, hit);
    put_byte(out, '\n');
}

void plain_put_text(struct buffer *out, const struct style *style, kmpx_bytes text)
{
    if (style->show_hex)
        put_hex_bytes(out, text.data, text.size);
    else
        put_escaped(out, text.data, text.size, style_escape_mode(style));
}

static inline void put_hit(struct printer *printer, const struct window *window,
                           const struct hit *hit)
{
    struct buffer *const out = &printer->writer->buffer;
    const struct style *const style = printer->style;

    put_place(out, printer, hit);
    put_byte(out, ':');
    begin_color(out, &style->terminal, COLOR_MATCH);
    plain_put_text(out, style, hit_text(printer, window, hit));
    end_color(out, &style->terminal);
}

static void plain_print_hit(struct printer *printer, const struct window *window,
                            const struct hit *hit)
{
    put_hit(printer, window, hit);
    put_byte(&printer->writer->buffer, '\n');
}

void plain_print_edit(struct printer *printer, const struct window *window, const struct hit *hit,
                      kmpx_bytes replacement)
{
    struct buffer *const out = &printer->writer->buffer;

    put_hit(printer, window, hit);
    put_colored(out, &printer->style->terminal, COLOR_FAINT, " -> ");
    plain_put_text(out, printer->style, replacement);
    put_byte(out, '\n');
}

void plain_print_count(struct printer *printer, uint64_t count)
{
    struct buffer *const out = &printer->writer->buffer;

    put_path_field(out, printer);
    put_decimal(out, count);
    put_byte(out, '\n');
}

void plain_print_path(struct printer *printer)
{
    put_buffer(&printer->writer->buffer, &printer->label);
    put_byte(&printer->writer->buffer, '\n');
}

static struct needs offsets_needs(const struct style *style)
{
    return (struct needs){.line = style->show_line};
}

static struct needs plain_needs(const struct style *style)
{
    return (struct needs){.text = true, .line = style->show_line};
}

const struct format offsets_format = {
    .needs = offsets_needs,
    .make_label = plain_make_label,
    .print_hit = offsets_print_hit,
    .print_count = plain_print_count,
    .print_path = plain_print_path,
};

const struct format plain_format = {
    .needs = plain_needs,
    .make_label = plain_make_label,
    .print_hit = plain_print_hit,
    .print_count = plain_print_count,
    .print_path = plain_print_path,
};
