/* The format `json`: one object a line. The label opens the object and holds its path. */
#include "find/json.h"

#include "display/json_string.h"
#include "support/number.h"
#include "text/base/utf8.h"

static inline void put_key(struct buffer *out, const char *key)
{
    put_string(out, ",\"");
    put_string(out, key);
    put_string(out, "\":");
}

static inline void put_number_member(struct buffer *out, const char *key, uint64_t value)
{
    put_key(out, key);
    put_decimal(out, value);
}

static void put_hex_member(struct buffer *out, const char *key, const uint8_t *bytes, size_t size)
{
    put_key(out, key);
    put_byte(out, '"');
    put_hex_bytes(out, bytes, size);
    put_byte(out, '"');
}

static void json_make_label(struct buffer *label, const struct style *style, const char *path)
{
    (void)style;
    put_string(label, "{\"path\":");
    if (!put_json_string(label, (const uint8_t *)path, strlen(path)))
        put_hex_member(label, "path_hex", (const uint8_t *)path, strlen(path));
}

void json_put_text(struct buffer *out, const struct style *style, kmpx_bytes text)
{
    if (style->show_hex) {
        put_hex_member(out, "text", text.data, text.size);
        return;
    }
    put_key(out, "text");
    if (!put_json_string(out, text.data, text.size))
        put_hex_member(out, "text_hex", text.data, text.size);
}

static uint64_t end_of_hit(const struct style *style, const struct window *window,
                           const struct hit *hit)
{
    const kmpx_bytes text = matched_text(window, &hit->match);
    unsigned lacking = 0;

    return style->counts_characters ? hit->start + count_characters(text.data, text.size, &lacking)
                                    : style->offset_base + hit->stored_end;
}

static void json_print_hit(struct printer *printer, const struct window *window,
                           const struct hit *hit)
{
    struct buffer *const out = output_of(printer);
    const struct style *const style = printer->style;

    put_buffer(out, &printer->label);
    put_number_member(out, "start", hit->start);
    put_number_member(out, "end", end_of_hit(style, window, hit));
    put_number_member(out, "pattern", hit->match.pattern);
    json_put_text(out, style, hit_text(printer, window, hit));
    if (style->show_line) {
        put_number_member(out, "line", hit->line);
        put_number_member(out, "column", hit->column);
    }
    if (hit->is_wide || hit->encoding) {
        const char *const encoding = hit->is_wide ? "UTF-16LE" : hit->encoding;

        put_key(out, "encoding");
        put_json_string(out, (const uint8_t *)encoding, strlen(encoding));
    }
    put_string(out, "}\n");
}

static void json_print_count(struct printer *printer, uint64_t count)
{
    struct buffer *const out = output_of(printer);

    put_buffer(out, &printer->label);
    put_number_member(out, "count", count);
    put_string(out, "}\n");
}

static void json_print_path(struct printer *printer)
{
    put_buffer(output_of(printer), &printer->label);
    put_string(output_of(printer), "}\n");
}

static struct format_needs json_needs(const struct style *style)
{
    return (struct format_needs){
        .other_text = true, .line = style->show_line, .column = style->show_line};
}

const struct format json_format = {
    .needs = json_needs,
    .make_label = json_make_label,
    .print_hit = json_print_hit,
    .print_count = json_print_count,
    .print_path = json_print_path,
};
