#include "tables/array.h"

#include "support/number.h"
#include "tables/grid.h"

enum {
    BATCH = 1024,
    MAX_ENTRY_SIZE = sizeof "4294967295",
    /* A longer grid would scroll off the screen. */
    MAX_GRID_SYMBOLS = 200
};

/* Most entries of most tables are one digit, and a batch of those is written by vectors. */
static bool put_single_digits(struct buffer *out, const uint32_t *restrict numbers, size_t count,
                              uint8_t separator)
{
    uint8_t *restrict const text = out->data + out->size;
    uint32_t large = 0;

    for (size_t i = 0; i < count; i++) {
        large |= numbers[i] > 9;
        text[2 * i] = separator;
        text[2 * i + 1] = (uint8_t)('0' + numbers[i]);
    }
    if (!large)
        out->size += 2 * count;
    return !large;
}

void write_numbers(struct writer *out, const uint32_t *numbers, size_t count, uint8_t separator)
{
    struct buffer *const buffer = &out->buffer;

    if (count > 0)
        put_decimal(buffer, numbers[0]);
    for (size_t from = 1; from < count; from += BATCH) {
        const size_t size = min_size(BATCH, count - from);

        if (!writer_flush_if_full(out) || !buffer_reserve(buffer, size * MAX_ENTRY_SIZE))
            return;
        if (put_single_digits(buffer, numbers + from, size, separator))
            continue;
        for (size_t i = from; i < from + size; i++) {
            put_byte(buffer, separator);
            put_decimal(buffer, numbers[i]);
        }
    }
}

void put_entry(struct buffer *out, const struct array *array, size_t index)
{
    const uint32_t number = array->numbers[index];
    const bool is_less_one = array->layout == LAYOUT_SYMBOLS_LESS_ONE;

    if (is_less_one && number == 0)
        put_string(out, "-1");
    else
        put_decimal(out, number - is_less_one);
}

static void write_entries(struct writer *out, const struct array *array, uint8_t separator)
{
    if (array->layout != LAYOUT_SYMBOLS_LESS_ONE) {
        write_numbers(out, array->numbers, array->count, separator);
        return;
    }
    for (size_t i = 0; i < array->count && writer_flush_if_full(out); i++) {
        if (i > 0)
            put_byte(&out->buffer, separator);
        put_entry(&out->buffer, array, i);
    }
}

void put_json_opening(struct buffer *out, const struct symbols *string)
{
    put_string(out, "{\"length\":");
    put_decimal(out, string->count);
}

void print_array(struct writer *out, const struct array *array, const struct symbols *string,
                 bool is_json)
{
    if (is_json) {
        put_json_opening(&out->buffer, string);
        put_string(&out->buffer, ",\"");
        put_string(&out->buffer, array->name);
        put_string(&out->buffer, "\":[");
        write_entries(out, array, ',');
        put_string(&out->buffer, "]}\n");
        return;
    }

    const struct terminal terminal = terminal_detect(out->fd, WHEN_AUTO);
    if (terminal.is_present && array->layout != LAYOUT_LIST && string->count > 0 &&
        string->count <= MAX_GRID_SYMBOLS && put_grid(&out->buffer, array, string, &terminal))
        return;
    write_entries(out, array, ' ');
    put_byte(&out->buffer, '\n');
}
