/* The fields that begin a line of results, in the colours that every command gives them. */
#ifndef CLI_RUN_FIELDS_H
#define CLI_RUN_FIELDS_H

#include "support/escape.h"
#include "support/number.h"
#include "support/terminal.h"

#include <kmpx.h>

static inline enum escape_mode escape_mode_for(const struct terminal *terminal)
{
    return terminal->is_present ? ESCAPE_FOR_TERMINAL : ESCAPE_FOR_PIPE;
}

static inline void put_path(struct buffer *out, const struct terminal *terminal, const char *path)
{
    begin_color(out, terminal, COLOR_PATH);
    put_escaped_string(out, path, escape_mode_for(terminal));
    end_color(out, terminal);
}

static inline void put_colored_number(struct buffer *out, const struct terminal *terminal,
                                      const char *color, uint64_t number)
{
    begin_color(out, terminal, color);
    put_decimal(out, number);
    end_color(out, terminal);
}

/* A match or a pattern, on one line. */
static inline void put_text(struct buffer *out, const struct terminal *terminal, kmpx_bytes text,
                            bool as_hex)
{
    if (as_hex)
        put_hex_bytes(out, text.data, text.size);
    else
        put_escaped(out, text.data, text.size, escape_mode_for(terminal));
}

#endif
