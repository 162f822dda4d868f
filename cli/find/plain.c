/* The formats `offsets`, [PATH:][LINE:]OFFSET, and `plain`, which adds :TEXT. */
#include "find/plain.h"

#include "support/number.h"

void plain_make_label(struct buffer *label, const struct style *style, const char *path)
{
    put_path(label, &style->terminal, path);
}

static inline void put_path_field(struct buffer *out, const struct printer *printer)
{
    if (printer->shows_path) {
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
        put_colored_number(out, &style->terminal, COLOR_LINE, hit->line);
        put_byte(out, ':');
    }
    put_colored_number(out, &style->terminal, COLOR_OFFSET, hit->start);
}

static void offsets_print_hit(struct printer *printer, const struct window *window,
                              const struct hit *hit)
{
    struct buffer *const out = output_of(printer);

    (void)window;
    put_place(out, printer, hit);
    put_byte(out, '\n');
}

static void plain_print_hit(struct printer *printer, const struct window *window,
                            const struct hit *hit)
{
    struct buffer *const out = output_of(printer);
    const struct style *const style = printer->style;

    put_place(out, printer, hit);
    put_byte(out, ':');
    begin_color(out, &style->terminal, COLOR_MATCH);
    put_text(out, &style->terminal, hit_text(printer, window, hit), style->show_hex);
    end_color(out, &style->terminal);
    put_byte(out, '\n');
}

void plain_print_count(struct printer *printer, uint64_t count)
{
    struct buffer *const out = output_of(printer);

    put_path_field(out, printer);
    put_decimal(out, count);
    put_byte(out, '\n');
}

void plain_print_path(struct printer *printer)
{
    put_buffer(output_of(printer), &printer->label);
    put_byte(output_of(printer), '\n');
}

static struct format_needs plain_needs(const struct style *style)
{
    return (struct format_needs){.line = style->show_line};
}

const struct format offsets_format = {
    .needs = plain_needs,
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
