#include "find/hex_dump.h"

#include "support/number.h"

enum {
    DEFAULT_CONTEXT = 8,
    MAX_ROW_SIZE = 16,
    MIN_ROW_SIZE = 4,
    MIN_ADDRESS_WIDTH = 8,
    /* A row's columns: two digits, a gap and a character for each byte, and the gaps between. */
    COLUMNS_PER_BYTE = 4,
    COLUMNS_OF_GAPS = 5,
    /* Of a long match, this many rows are shown at each end. */
    END_ROWS = 2
};

struct dump {
    const struct terminal *terminal;
    const struct window *window;
    const kmpx_match *match;
    size_t address_width, row_size;
};

static size_t context_size(const struct style *style)
{
    return style->context == CONTEXT_TO_FIT ? DEFAULT_CONTEXT : style->context;
}

size_t hex_dump_reach(const struct style *style)
{
    return context_size(style) + MAX_ROW_SIZE;
}

static bool is_matched(const struct dump *dump, uint64_t offset)
{
    return offset >= dump->match->start && offset < dump->match->end;
}

/* A row can begin before the text does, in the byte-order mark, which no window holds. The mark of
 * stored text can only be UTF-8's. Otherwise hex_dump_reach() keeps whole rows in the window. */
static uint8_t byte_at(const struct dump *dump, uint64_t offset)
{
    static const uint8_t mark[] = {0xef, 0xbb, 0xbf};

    if (offset >= dump->window->start)
        return *window_at(dump->window, offset);
    return offset < sizeof mark ? mark[offset] : 0;
}

/* Brackets take the place of gaps, so the match shows without colour and the digits stay put. */
static void put_digits(struct buffer *out, const struct dump *dump, uint64_t start, uint64_t end)
{
    put_byte(out, start == dump->match->start ? '[' : ' ');
    for (uint64_t at = start; at < end; at++) {
        const uint8_t byte = byte_at(dump, at);

        if (is_matched(dump, at))
            begin_color(out, dump->terminal, COLOR_MATCH);
        put_hex_bytes(out, &byte, 1);
        if (is_matched(dump, at))
            end_color(out, dump->terminal);

        if (at + 1 == dump->match->end)
            put_byte(out, ']');
        else
            put_byte(out, at + 1 == dump->match->start && at + 1 < end ? '[' : ' ');
    }
    put_repeated(out, ' ', (dump->row_size - (size_t)(end - start)) * strlen("00 "));
}

static void put_characters(struct buffer *out, const struct dump *dump, uint64_t start,
                           uint64_t end)
{
    for (uint64_t at = start; at < end; at++) {
        const uint8_t byte = byte_at(dump, at);
        const char shown[] = {(char)(is_printable_ascii(byte) ? byte : '.'), '\0'};

        if (is_matched(dump, at))
            put_colored(out, dump->terminal, COLOR_MATCH, shown);
        else
            put_string(out, shown);
    }
}

static void put_row(struct buffer *out, const struct dump *dump, uint64_t start)
{
    const uint64_t end = window_ahead(dump->window, start, dump->row_size);

    put_string(out, "  ");
    begin_color(out, dump->terminal, COLOR_FAINT);
    put_hex_number(out, start, dump->address_width);
    end_color(out, dump->terminal);
    put_byte(out, ' ');
    put_digits(out, dump, start, end);
    put_byte(out, ' ');
    put_characters(out, dump, start, end);
    put_byte(out, '\n');
}

static void put_rows(struct buffer *out, const struct dump *dump, uint64_t start, uint64_t end)
{
    for (uint64_t row = start; row < end; row += dump->row_size)
        put_row(out, dump, row);
}

static uint64_t row_of(const struct dump *dump, uint64_t offset)
{
    return offset - offset % dump->row_size;
}

void put_hex_dump(struct buffer *out, const struct style *style, const struct window *window,
                  const kmpx_match *match, uint64_t input_size)
{
    const uint64_t start = window_back(window, match->start, context_size(style));
    const uint64_t end = window_ahead(window, match->end, context_size(style));
    struct dump dump = {
        .terminal = &style->terminal,
        .window = window,
        .match = match,
        .address_width =
            max_size(hex_width(end > input_size ? end : input_size), MIN_ADDRESS_WIDTH),
        .row_size = MAX_ROW_SIZE,
    };
    const size_t room = excess(style->terminal.width, dump.address_width + COLUMNS_OF_GAPS);

    while (dump.row_size > MIN_ROW_SIZE && dump.row_size * COLUMNS_PER_BYTE > room)
        dump.row_size /= 2;

    const uint64_t end_size = END_ROWS * dump.row_size;
    const uint64_t head_end = row_of(&dump, match->start) + end_size;
    const uint64_t rows_end = row_of(&dump, match->end - 1) + dump.row_size;

    if (rows_end > head_end + end_size + dump.row_size) {
        put_rows(out, &dump, row_of(&dump, start), head_end);
        put_colored(out, &style->terminal, COLOR_FAINT, "  …");
        put_byte(out, '\n');
        put_rows(out, &dump, rows_end - end_size, end);
    } else {
        put_rows(out, &dump, row_of(&dump, start), end);
    }
}
