/* A string as an array of symbols. It is widened only if some symbol needs more than a byte. */
#ifndef CLI_TABLES_SYMBOLS_H
#define CLI_TABLES_SYMBOLS_H

#include "text/base/buffer.h"

struct symbols {
    uint8_t *bytes; /* ASCII or raw bytes, unless `wide` is set. */
    uint32_t *wide; /* Code points, or null. */
    size_t count;
    bool is_raw;
    const char *name; /* Where it came from, for messages. */
};

static inline uint32_t symbol_at(const struct symbols *symbols, size_t index)
{
    return symbols->wide ? symbols->wide[index] : symbols->bytes[index];
}

/* The symbols from `start` up to `end`. They are borrowed, so never freed or widened. */
struct symbols symbols_slice(const struct symbols *symbols, size_t start, size_t end);

/* Makes sure that `wide` is set, as the library's _u32 functions need. Reports a failure. */
bool symbols_widen(struct symbols *symbols);

/* Appends the symbols from `start` up to `end`, unescaped: UTF-8, or the raw bytes. */
void put_symbols(struct buffer *out, const struct symbols *symbols, size_t start, size_t end);

void symbols_free(struct symbols *symbols);

#endif
