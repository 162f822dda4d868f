/* The format `pretty`: under a heading for each input, a table of excerpts, or hex dumps. */
#include "find/excerpt.h"
#include "find/hex_dump.h"
#include "find/plain.h"
#include "support/number.h"

enum {
    /* Room is left for offsets of this many digits when the input's size is unknown. */
    UNKNOWN_SIZE_WIDTH = 7,
    /* A NUL this near a match marks a binary stretch in an input that began as text. */
    BINARY_REACH = 32,
    GAP_WIDTH = 2
};

/*
 * Rows are printed as they are found, so their fields are sized from the input's size. Line and
 * column share one field: many lines and long lines seldom come together.
 */
struct field_widths {
    size_t line, column, offset;
};

static struct field_widths field_widths(const struct printer *printer)
{
    const size_t digits =
        printer->input_size ? decimal_width(printer->input_size) : UNKNOWN_SIZE_WIDTH;

    return (struct field_widths){
        .line = max_size(digits - 1, strlen("line")),
        .column = strlen("col"),
        .offset = max_size(digits, strlen("offset")),
    };
}

static void put_field_titles(struct buffer *out, const struct printer *printer)
{
    const struct field_widths widths = field_widths(printer);

    begin_color(out, &printer->style->terminal, COLOR_FAINT);
    put_padding(out, strlen("line"), widths.line);
    put_string(out, "line:col");
    put_padding(out, strlen("offset"), GAP_WIDTH + widths.offset);
    put_string(out, "offset");
    end_color(out, &printer->style->terminal);
    put_byte(out, '\n');
}

/* Returns the columns that the fields took. */
static size_t put_fields(struct buffer *out, const struct printer *printer, const struct hit *hit)
{
    const struct terminal *const terminal = &printer->style->terminal;
    const struct field_widths widths = field_widths(printer);
    const uint64_t offset = hit->start;
    const size_t column_width = decimal_width(hit->column);
    const size_t line_width = max_size(excess(widths.line, excess(column_width, widths.column)),
                                       decimal_width(hit->line));
    const size_t place_width = line_width + strlen(":") + column_width;
    const size_t offset_end = widths.line + strlen(":") + widths.column + GAP_WIDTH + widths.offset;
    const size_t gap = max_size(excess(offset_end, place_width + decimal_width(offset)), 1);

    put_padding(out, decimal_width(hit->line), line_width);
    begin_color(out, terminal, COLOR_LINE);
    put_decimal(out, hit->line);
    put_byte(out, ':');
    put_decimal(out, hit->column);
    end_color(out, terminal);
    put_repeated(out, ' ', gap);
    put_colored_number(out, terminal, COLOR_OFFSET, offset);
    put_repeated(out, ' ', GAP_WIDTH);
    return place_width + gap + decimal_width(offset) + GAP_WIDTH;
}

static void put_dump_title(struct buffer *out, const struct style *style, const struct hit *hit)
{
    put_string(out, "offset ");
    put_colored_number(out, &style->terminal, COLOR_OFFSET, hit->start);
    put_byte(out, '\n');
}

static bool is_in_binary(const struct window *window, const kmpx_match *match)
{
    const uint64_t start = window_back(window, match->start, BINARY_REACH);
    const uint64_t end = window_ahead(window, match->end, BINARY_REACH);

    return window->is_binary ||
           memchr(window_at(window, start), 0, (size_t)(match->start - start)) ||
           memchr(window_at(window, match->end), 0, (size_t)(end - match->end));
}

static bool shows_lines(const struct style *style)
{
    return !style->show_hex && !style->lacks_start;
}

static void pretty_print_hit(struct printer *printer, const struct window *window,
                             const struct hit *hit)
{
    struct buffer *const out = output_of(printer);
    const struct style *const style = printer->style;
    /* A dump shows stored bytes, which decoded text is not. */
    const size_t reach = printer->consumer.plan->context;
    const bool is_stored = reading_within(window, window_back(window, hit->match.start, reach),
                                          window_ahead(window, hit->match.end, reach)) == AS_UTF8;
    const bool as_dump = !shows_lines(style) || hit->is_wide ||
                         (is_stored && !hit->encoding && is_in_binary(window, &hit->match));

    if (printer->consumer.scan.place.results == 0) {
        const size_t start = out->size;

        if (!style->hide_path)
            plain_print_path(printer);
        if (!as_dump)
            put_field_titles(out, printer);
        printer->consumer.heading_size = out->size - start;
    }
    if (as_dump) {
        /* Lines that were converted further back have moved the text from its stored offsets. */
        const uint64_t shift = hit->stored_end - hit->match.end;
        const uint64_t start = window_back(window, hit->match.start, reach);

        put_dump_title(out, style, hit);
        put_hex_dump(
            out, style,
            &(struct window){window_at(window, start), start + shift, .end = window->end + shift},
            &(kmpx_match){hit->match.start + shift, .end = hit->stored_end}, printer->input_size);
    } else {
        scan_note_text(&printer->consumer.scan, window, hit->match.start, hit->match.end);
        put_excerpt(out, style, window, &hit->match, put_fields(out, printer, hit));
    }
}

static void pretty_end_input(struct printer *printer)
{
    if (printer->shows_path)
        put_byte(output_of(printer), '\n');
}

static struct format_needs pretty_needs(const struct style *style)
{
    return (struct format_needs){
        .other_text = true,
        .line = shows_lines(style),
        .column = shows_lines(style),
        .context = max_size(max_size(excerpt_reach(style), hex_dump_reach(style)), BINARY_REACH),
    };
}

const struct format pretty_format = {
    .needs = pretty_needs,
    .make_label = plain_make_label,
    .print_hit = pretty_print_hit,
    .print_count = plain_print_count,
    .print_path = plain_print_path,
    .end_input = pretty_end_input,
};
