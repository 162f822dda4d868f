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

/* Fills in a source of zeros, which must be closed even if this raises and returns false. */
bool source_open(struct source *source, PyObject *column, enum text_kind wanted);

/* Moves to the next chunk. False means the end, or a failure. It needs no GIL. */
bool source_next_chunk(struct source *source);

void source_close(struct source *source);

static inline bool source_is_null(const struct source *source, size_t row)
{
    const struct ArrowArray *const chunk = &source->chunk;

    if (source->layout == LAYOUT_NULLS)
        return true;

    const uint8_t *const validity = chunk->buffers[0];
    const size_t index = (size_t)chunk->offset + row;
    return validity && chunk->null_count != 0 && !(validity[index / 8] >> index % 8 & 1);
}

/* Arrow advises that buffers be aligned, but does not demand it. */
static inline size_t load_offset(const uint8_t *offsets, size_t width, size_t index)
{
    uint32_t narrow = 0;
    uint64_t wide = 0;

    if (width == sizeof narrow)
        memcpy(&narrow, offsets + index * width, sizeof narrow);
    else
        memcpy(&wide, offsets + index * width, sizeof wide);
    return (size_t)(narrow | wide);
}

/* The bytes of a row of the chunk that is not null. */
static inline kmpx_bytes source_row(const struct source *source, size_t row)
{
    /* A view is four 32-bit fields. A short string lies in the last three. */
    enum { FIELD = 4, VIEW = 4 * FIELD, MAX_INLINE = 3 * FIELD, SIZE = 0, BUFFER = 2, START = 3 };
    const void *const *const buffers = source->chunk.buffers;
    const uint8_t *const places = buffers[1];
    const size_t index = (size_t)source->chunk.offset + row;

    if (source->layout == LAYOUT_VIEWS) {
        const uint8_t *const view = places + index * VIEW;
        const size_t size = load_offset(view, FIELD, SIZE);

        if (size <= MAX_INLINE)
            return (kmpx_bytes){view + FIELD, size};

        const uint8_t *const data = buffers[2 + load_offset(view, FIELD, BUFFER)];
        return (kmpx_bytes){data + load_offset(view, FIELD, START), size};
    }

    const size_t width = source->layout == LAYOUT_OFFSETS_32 ? sizeof(int32_t) : sizeof(int64_t);
    const size_t start = load_offset(places, width, index);
    const size_t size = load_offset(places, width, index + 1) - start;
    return (kmpx_bytes){size > 0 ? (const uint8_t *)buffers[2] + start : NULL, size};
}

#endif
