#include "tables/grid.h"

#include "support/escape.h"
#include "support/number.h"

#include <stdio.h>

enum row { ROW_INDEX, ROW_SYMBOL, ROW_NUMBER, ROW_COUNT };

struct grid {
    const struct array *array;
    const struct symbols *string;
    const struct terminal *terminal;
    const char *labels[ROW_COUNT];
    size_t label_width;
    size_t min_width; /* Of a column: what the widest number takes. */
    struct buffer cell;
};

/* Whether a terminal would hide the character, or merge it with what comes before. */
static bool needs_company(int32_t code_point)
{
    return code_point_width(code_point) == 0 ||
           (code_point >= 0x1160 && code_point <= 0x11ff) ||   /* Hangul vowels and finals. */
           (code_point >= 0x1f1e6 && code_point <= 0x1f1ff) || /* Halves of flags. */
           (code_point >= 0x1f3fb && code_point <= 0x1f3ff);   /* Skin tones. */
}

/* Each of these appends one cell, and returns its width. */

static size_t put_number_cell(struct buffer *cell, uint64_t number)
{
    put_decimal(cell, number);
    return decimal_width(number);
}

static size_t put_symbol_cell(struct buffer *cell, const struct symbols *string, size_t index)
{
    struct buffer text = {0};
    size_t width = 0;

    put_symbols(&text, string, index, index + 1);
    if (text.failed) {
        cell->failed = true;
        return 0;
    }

    const struct character character = first_character(text.data, text.size);
    const int32_t code_point = character.code_point;
    if (code_point == ' ') {
        put_string(cell, "\xe2\x90\xa3"); /* U+2423, the open box. */
        width = 1;
    } else if (code_point > INT8_MAX && needs_company(code_point)) {
        char name[sizeof "U+FFFFFFFF"];
        width = (size_t)snprintf(name, sizeof name, "U+%04X", (unsigned)code_point);
        put_string(cell, name);
    } else {
        put_escaped(cell, text.data, text.size, ESCAPE_FOR_TERMINAL);
        width = escaped_width(character);
    }
    buffer_free(&text);
    return width;
}

/* Leaves the cell's text in `grid->cell`, and returns its width. */
static size_t make_cell(struct grid *grid, enum row row, size_t column)
{
    const enum array_layout layout = grid->array->layout;

    grid->cell.size = 0;
    if (row == ROW_INDEX)
        return put_number_cell(&grid->cell, column + (layout == LAYOUT_SYMBOLS_FROM_ONE));
    if (row == ROW_NUMBER) {
        put_entry(&grid->cell, grid->array, column);
        return grid->cell.size;
    }
    if (layout != LAYOUT_CENTRES)
        return put_symbol_cell(&grid->cell, grid->string, column);
    return column % 2 == 0 ? put_symbol_cell(&grid->cell, grid->string, column / 2) : 0;
}

/* The space before the column is included. */
static size_t column_width(struct grid *grid, size_t column)
{
    return 1 + max_size(grid->min_width, make_cell(grid, ROW_SYMBOL, column));
}

/* The column after the last that fits on a line which begins with `first`. */
static size_t block_end(struct grid *grid, size_t first)
{
    size_t end = first;

    for (size_t used = grid->label_width; end < grid->array->count; end++) {
        used += column_width(grid, end);
        if (used > grid->terminal->width)
            break;
    }
    return end;
}

static void put_row(struct buffer *out, struct grid *grid, enum row row, size_t first, size_t end)
{
    /* Spaces are held back until a cell follows them, so that no line ends in any. */
    size_t spaces = grid->label_width - strlen(grid->labels[row]);

    begin_color(out, grid->terminal, COLOR_FAINT);
    put_string(out, grid->labels[row]);
    if (row != ROW_INDEX)
        end_color(out, grid->terminal);
    for (size_t column = first; column < end; column++) {
        spaces += column_width(grid, column);

        const size_t width = make_cell(grid, row, column);
        if (width > 0) {
            put_padding(out, width, spaces);
            put_buffer(out, &grid->cell);
            spaces = 0;
        }
    }
    if (row == ROW_INDEX)
        end_color(out, grid->terminal);
    put_byte(out, '\n');
}

static void measure(struct grid *grid)
{
    for (size_t row = 0; row < ROW_COUNT; row++)
        grid->label_width = max_size(grid->label_width, strlen(grid->labels[row]) + 1);
    grid->min_width = make_cell(grid, ROW_INDEX, grid->array->count - 1);
    for (size_t column = 0; column < grid->array->count; column++)
        grid->min_width = max_size(grid->min_width, make_cell(grid, ROW_NUMBER, column));
}

bool put_grid(struct buffer *out, const struct array *array, const struct symbols *string,
              const struct terminal *terminal)
{
    const size_t old_size = out->size;
    struct grid grid = {
        .array = array,
        .string = string,
        .terminal = terminal,
        .labels = {array->layout == LAYOUT_CENTRES ? "centre" : "index",
                   string->is_raw ? "byte" : "char", array->name},
    };
    bool fits = true;

    measure(&grid);
    for (size_t first = 0; fits && first < array->count;) {
        const size_t end = block_end(&grid, first);

        if (first > 0)
            put_byte(out, '\n');
        for (size_t row = 0; row < ROW_COUNT; row++)
            put_row(out, &grid, (enum row)row, first, end);
        fits = end > first;
        first = end;
    }
    if (!fits)
        out->size = old_size;
    buffer_free(&grid.cell);
    return fits;
}
