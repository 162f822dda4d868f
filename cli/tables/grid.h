/* An array under its indexes and symbols, in aligned columns. */
#ifndef CLI_TABLES_GRID_H
#define CLI_TABLES_GRID_H

#include "support/terminal.h"
#include "tables/array.h"

/* Wraps into blocks. Appends nothing, and returns false, if the terminal has no room for one. */
bool put_grid(struct buffer *out, const struct array *array, const struct symbols *string,
              const struct terminal *terminal);

#endif
