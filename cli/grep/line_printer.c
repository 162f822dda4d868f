#include "grep/line_printer.h"

#include "files/file_source.h"
#include "support/escape.h"
#include "support/number.h"
#include "text/base/utf8.h"

/* One line on its way out. */
struct printing {
    struct line_printer *printer;
    const struct window *text;
    const struct line *line;
    kmpx_bytes body; /* Without its end. */
    bool is_selected;
};

static struct buffer *output_of(const struct line_printer *printer)
{
    return &printer->consumer.out->buffer;
}

const char *grep_input_name(const struct line_printer *printer)
{
    const struct input *const input = printer->consumer.input;
    const struct file_source *const file = input->unpacker->stored.source->file;
    const char *const name = input->source->name;

    if (printer->settings->label && file && !file->owns_fd)
        return printer->settings->label;
    /* The walk calls a file "./-" to tell it from standard input, but grep shows "-". */
    return printer->settings->hides_top && strncmp(name, "./", 2) == 0 ? name + 2 : name;
}

static uint64_t greatest_offset(const struct line_printer *printer)
{
    const struct file_source *const file = printer->consumer.input->source->file;

    return file && S_ISREG(file->status.st_mode) ? (uint64_t)file->status.st_size : INT64_MAX;
}

void line_printer_begin_input(struct line_printer *printer)
{
    const struct grep_settings *const settings = printer->settings =
        printer->consumer.plan->settings;
    struct buffer *const path = &printer->path;

    printer->shows_path =
        settings->path_rule == PATH_ALWAYS ||
        (settings->path_rule == PATH_IF_MANY &&
         (settings->has_many_files || printer->consumer.input->source->is_member));
    printer->is_bare = !printer->shows_path && !settings->shows_line && !settings->shows_column &&
                       !settings->shows_offset && !settings->shows_only_matches &&
                       !settings->terminal.is_present && !settings->terminal.has_color;
    printer->number_width =
        settings->aligns_tabs ? decimal_width(greatest_offset(printer) + settings->shows_line) : 0;
    path->size = 0;
    begin_grep_color(path, &settings->colors, COLOR_OF_PATH);
    if (settings->terminal.is_present)
        put_escaped_string(path, grep_input_name(printer), ESCAPE_FOR_TERMINAL);
    else
        put_string(path, grep_input_name(printer));
    end_grep_color(path, &settings->colors, COLOR_OF_PATH);
}

/* ---- Fields ---- */

static void put_separator(struct buffer *out, const struct grep_settings *settings, char separator)
{
    begin_grep_color(out, &settings->colors, COLOR_OF_SEPARATOR);
    put_byte(out, (uint8_t)separator);
    end_grep_color(out, &settings->colors, COLOR_OF_SEPARATOR);
}

static void put_path_field(const struct line_printer *printer, char separator)
{
    if (!printer->shows_path)
        return;
    put_buffer(output_of(printer), &printer->path);
    if (printer->settings->ends_path_with_nul)
        put_byte(output_of(printer), '\0');
    else
        put_separator(output_of(printer), printer->settings, separator);
}

static void put_number_field(const struct line_printer *printer, enum grep_color color,
                             uint64_t number, char separator)
{
    struct buffer *const out = output_of(printer);

    begin_grep_color(out, &printer->settings->colors, color);
    if (printer->number_width > 0)
        put_padding(out, decimal_width(number), printer->number_width);
    put_decimal(out, number);
    end_grep_color(out, &printer->settings->colors, color);
    put_separator(out, printer->settings, separator);
}

/* Prints the path and the numbers that come before `shown`, which is a line or a match. `column`
 * counts from 0. Returns false, having printed nothing, if `shown` must be withheld as binary. */
static bool put_fields(const struct printing *printing, kmpx_bytes shown, size_t column)
{
    struct line_printer *const printer = printing->printer;
    const struct grep_settings *const settings = printer->settings;
    const char separator = printing->is_selected ? ':' : '-';
    const uint64_t offset = printing->line->start + (settings->shows_only_matches ? column : 0);

    if (settings->checks_utf8 && utf8_prefix(shown.data, shown.size) < shown.size) {
        printer->consumer.scan.place.remarks.has_withheld = true;
        return false;
    }
    /* A match of ASCII is the same whatever the rest of its line was read as. */
    if (printing->text->map && !is_ascii(shown.data, shown.size))
        scan_note_text(&printer->consumer.scan, printing->text, printing->line->start,
                       printing->line->end);
    put_path_field(printer, separator);
    if (settings->shows_line)
        put_number_field(printer, COLOR_OF_LINE_NUMBER, printing->line->number, separator);
    if (settings->shows_column && (printing->is_selected || settings->shows_only_matches))
        put_number_field(printer, COLOR_OF_LINE_NUMBER, column + 1, separator);
    if (settings->shows_offset)
        put_number_field(printer, COLOR_OF_OFFSET, stored_start(printing->text, offset), separator);
    if (settings->aligns_tabs && shown.size > 0 &&
        (printer->shows_path || settings->shows_line || settings->shows_offset))
        put_byte(output_of(printer), '\t');
    return true;
}

/* ---- Text ---- */

/* On a terminal, tabs and the line's own carriage return pass, and other controls are escaped. */
static void put_part(const struct printing *printing, size_t from, size_t until)
{
    enum { MAX_ESCAPED_AT_ONCE = 4096 };
    struct writer *const out = printing->printer->consumer.out;
    const uint8_t *const body = printing->body.data;

    if (!printing->printer->settings->terminal.is_present) {
        writer_put(out, body + from, until - from);
        return;
    }
    until -= until == printing->body.size && until > from && body[until - 1] == '\r';
    while (from < until && writer_flush_if_full(out)) {
        const size_t most = min_size(until - from, MAX_ESCAPED_AT_ONCE);
        const uint8_t *const tab = memchr(body + from, '\t', most);
        const size_t size =
            tab ? (size_t)(tab - body) - from
                : most - (from + most < until ? unfinished_tail(body + from, most) : 0);

        put_escaped(&out->buffer, body + from, size, ESCAPE_FOR_TERMINAL);
        if (tab)
            put_byte(&out->buffer, '\t');
        from += size + (tab != NULL);
    }
}

static void put_colored_part(const struct printing *printing, enum grep_color color, size_t from,
                             size_t until)
{
    struct line_printer *const printer = printing->printer;

    begin_grep_color(output_of(printer), &printer->settings->colors, color);
    put_part(printing, from, until);
    end_grep_color(output_of(printer), &printer->settings->colors, color);
}

/* ---- The matches within a line, which are found again only if they are shown ---- */

struct line_matches {
    kmpx_match batch[16];
    size_t next, count;
    bool has_more;
};

/* `matches` starts empty. */
static void begin_matches(const struct printing *printing, struct line_matches *matches)
{
    struct line_printer *const printer = printing->printer;
    const struct grep_settings *const settings = printer->settings;
    const uint8_t *const body = printing->body.data;
    size_t size = printing->body.size;

    if (settings->whole_lines) {
        /* The CR of a CRLF is part of the match only if a pattern has it. */
        size -=
            has_crlf_return(settings, printing->body) &&
            !line_set_has(settings->whole_lines,
                          line_set_key(settings->whole_lines, &printer->folded, printing->body));
        matches->batch[0] = (kmpx_match){.end = size};
        matches->count = size > 0;
    } else if (printer->stream ||
               kmpx_text_stream_open(settings->matcher, &printer->stream) == KMPX_OK) {
        kmpx_text_stream_reset(printer->stream);
        kmpx_text_stream_feed(printer->stream, body, size);
        kmpx_text_stream_finish(printer->stream);
        matches->has_more = true;
    } else {
        output_of(printer)->failed = true;
    }
}

static const kmpx_match *peek_match(struct line_printer *printer, struct line_matches *matches)
{
    if (matches->next == matches->count && matches->has_more) {
        const size_t capacity = sizeof matches->batch / sizeof *matches->batch;

        output_of(printer)->failed |= kmpx_text_stream_next(printer->stream, matches->batch,
                                                            capacity, &matches->count) != KMPX_OK;
        matches->has_more = matches->count == capacity;
        matches->next = 0;
    }
    return matches->next < matches->count ? &matches->batch[matches->next] : NULL;
}

static enum grep_color match_color(const struct printing *printing)
{
    return printing->is_selected ? COLOR_OF_SELECTED_MATCH : COLOR_OF_CONTEXT_MATCH;
}

static bool print_only_matches(const struct printing *printing, struct line_matches *matches)
{
    struct line_printer *const printer = printing->printer;

    for (const kmpx_match *match = NULL; (match = peek_match(printer, matches)) != NULL;
         matches->next++) {
        const size_t start = (size_t)match->start;

        if (!put_fields(
                printing,
                (kmpx_bytes){(const uint8_t *)printing->body.data + start, match_size(match)},
                start))
            return false;
        put_colored_part(printing, match_color(printing), start, (size_t)match->end);
        put_byte(output_of(printer), printer->settings->line_end);
    }
    return true;
}

/* The bytes must be grep's: it opens the line's colour before each match and does not close it
 * there, and it leaves a final CR uncoloured. */
static void put_colored_line(const struct printing *printing, struct line_matches *matches)
{
    struct line_printer *const printer = printing->printer;
    const struct grep_colors *const colors = &printer->settings->colors;
    const bool is_swapped = printer->settings->inverts && colors->swaps_lines_if_inverted;
    const enum grep_color color =
        printing->is_selected != is_swapped ? COLOR_OF_SELECTED_LINE : COLOR_OF_CONTEXT_LINE;
    const size_t size = printing->body.size;
    size_t at = 0;

    for (const kmpx_match *match = NULL;
         has_color(colors, match_color(printing)) && (match = peek_match(printer, matches)) != NULL;
         matches->next++) {
        begin_grep_color(output_of(printer), colors, color);
        put_part(printing, at, (size_t)match->start);
        at = (size_t)match->end;
        put_colored_part(printing, match_color(printing), (size_t)match->start, at);
    }

    const size_t end =
        size - (size > at && ((const uint8_t *)printing->body.data)[size - 1] == '\r');
    if (end > at)
        put_colored_part(printing, color, at, end);
    put_part(printing, end, size);
}

bool refuse_long_line(struct line_printer *printer)
{
    printer->consumer.is_stopped = true;
    return fail(printer->consumer.input->source->failure,
                "has a line of more than 256 MiB to print; 'kmpx find' shows the matches in it");
}

bool print_line(struct line_printer *printer, const struct window *text, const struct line *line,
                bool is_selected)
{
    const struct grep_settings *const settings = printer->settings;

    if (line->start < text->start || line->end - line->start > MAX_LINE_SIZE + 1)
        return refuse_long_line(printer);

    const size_t size =
        (size_t)(line->end - line->start) - (*window_at(text, line->end - 1) == settings->line_end);
    const struct printing printing = {
        printer, text, line, {window_at(text, line->start), size}, is_selected};
    struct line_matches matches;

    matches.next = matches.count = 0;
    matches.has_more = false;
    if (is_selected != settings->inverts &&
        (settings->shows_only_matches || settings->shows_column || settings->terminal.has_color))
        begin_matches(&printing, &matches);
    if (settings->shows_only_matches)
        return print_only_matches(&printing, &matches);

    const kmpx_match *const first = peek_match(printer, &matches);
    if (!put_fields(&printing, printing.body, first ? (size_t)first->start : 0))
        return false;
    if (settings->terminal.has_color)
        put_colored_line(&printing, &matches);
    else
        put_part(&printing, 0, size);
    put_byte(output_of(printer), settings->line_end);
    return true;
}

void put_group_separator(struct buffer *out, const struct grep_settings *settings)
{
    begin_grep_color(out, &settings->colors, COLOR_OF_SEPARATOR);
    put_string(out, settings->group_separator);
    end_grep_color(out, &settings->colors, COLOR_OF_SEPARATOR);
    put_byte(out, '\n');
}

void print_summary(struct line_printer *printer, uint64_t count)
{
    const struct grep_settings *const settings = printer->settings;
    struct buffer *const out = output_of(printer);
    const bool is_whole =
        settings->fails_as_grep || !has_failed(printer->consumer.input->source->failure);

    if (settings->report == GREP_COUNT && is_whole) {
        put_path_field(printer, ':');
        put_decimal(out, count);
        put_byte(out, '\n');
    }
    if (count > 0 ? settings->report == GREP_MATCHING_PATHS
                  : settings->report == GREP_OTHER_PATHS && is_whole) {
        put_buffer(out, &printer->path);
        put_byte(out, settings->ends_path_with_nul ? '\0' : '\n');
    }
}

void line_printer_free(struct line_printer *printer)
{
    buffer_free(&printer->path);
    buffer_free(&printer->folded);
    kmpx_text_stream_free(printer->stream);
}
