/* A caller's column of strings or binaries, read in place, a chunk at a time. */
#ifndef PYTHON_ARROW_SOURCE_H
#define PYTHON_ARROW_SOURCE_H

#include "../units.h"
#include "abi.h"

/* A column of nothing but None has a type of its own, with no buffers. */
enum layout { LAYOUT_OFFSETS_32, LAYOUT_OFFSETS_64, LAYOUT_VIEWS, LAYOUT_NULLS };

struct source {
    struct ArrowSchema schema;
    struct ArrowArrayStream stream; /* If the column is one array, that is in `lone` instead. */
    struct ArrowArray lone, chunk;
    enum layout layout;
    enum text_kind kind;
    const char *failure; /* Why source_next_chunk() failed, until the source is closed. */
};

/* A null is an empty row. */
struct row {
    const uint8_t *data, *buffer; /* Its first byte, and that of the buffer that it lies in. */
    size_t size;
    bool is_null, is_inline; /* A short string lies within its view. */
};

/* Fills in a source of zeros, which must be closed even if this raises and returns false. */
bool source_open(struct source *source, PyObject *column, enum text_kind wanted);

/* Moves to the next chunk. False means the end, or a failure. It needs no GIL. */
bool source_next_chunk(struct source *source);

/*
 * Reads the chunk's rows from `first` on: `most` of them, or fewer once they total `enough_bytes`.
 * It returns how many, and needs no GIL.
 */
size_t source_read_rows(const struct source *source, size_t first, size_t most, size_t enough_bytes,
                        struct row *rows);

void source_close(struct source *source);

#endif
