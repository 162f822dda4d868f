/* The string that a table or a trace is made of: characters, or bytes under --raw. */
#ifndef CLI_TABLES_LOAD_SYMBOLS_H
#define CLI_TABLES_LOAD_SYMBOLS_H

#include "encodings/encoding.h"
#include "tables/symbols.h"

/* With neither `text` nor `path`, it is standard input. */
struct symbols_origin {
    const char *name; /* What messages call the operand, such as "string". */
    const char *text;
    const char *path;
    struct encoding encoding; /* Of the file, if it is chosen. */
    bool is_raw;
    bool keeps_ends;    /* For a pattern, whose byte-order mark or final line end is meant. */
    size_t limit;       /* The most symbols, up to KMPX_MAX_TABLE_SIZE. Reading stops past it. */
    const char *advice; /* What to do about a longer string, or null. */
};

/*
 * Gets the string, less a byte-order mark and one final line end. Unless it is raw, a file is
 * unpacked and decoded, an operand must be UTF-8, and each CRLF becomes a line feed. A failure has
 * been reported. Either way the caller passes the result to symbols_free().
 */
bool load_symbols(struct symbols *symbols, const struct symbols_origin *origin);

#endif
