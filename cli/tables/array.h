/* Arrays of numbers, of any length: bare, as JSON, or for a terminal as a grid. */
#ifndef CLI_TABLES_ARRAY_H
#define CLI_TABLES_ARRAY_H

#include "support/writer.h"
#include "tables/symbols.h"

/* What the entries belong to. */
enum array_layout {
    LAYOUT_SYMBOLS,
    LAYOUT_SYMBOLS_FROM_ONE,
    LAYOUT_SYMBOLS_LESS_ONE, /* As LAYOUT_SYMBOLS, but stored 1 too high, so that -1 fits. */
    LAYOUT_CENTRES,          /* Each symbol, and each gap between two. */
    LAYOUT_LIST              /* The string as a whole, so there is no grid. */
};

struct array {
    const char *name; /* Its key in JSON, and its row's label. */
    enum array_layout layout;
    uint32_t *numbers;
    size_t count;
};

/* Appends one entry as it is shown. */
void put_entry(struct buffer *out, const struct array *array, size_t index);

/* Flushes as it goes, and gives up once a write has failed. */
void write_numbers(struct writer *out, const uint32_t *numbers, size_t count, uint8_t separator);

/* Opens the JSON object that describes a string. */
void put_json_opening(struct buffer *out, const struct symbols *string);

void print_array(struct writer *out, const struct array *array, const struct symbols *string,
                 bool is_json);

#endif
