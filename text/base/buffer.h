/* A growing array of bytes, and the ways to append to it. */
#ifndef TEXT_BASE_BUFFER_H
#define TEXT_BASE_BUFFER_H

#include "text/base/bounds.h"

#include <string.h>

/*
 * All zeros is an empty buffer. An append that finds no memory sets `failed` for good, so a caller
 * checks once, before it uses the contents.
 */
struct buffer {
    uint8_t *data;
    size_t size, capacity;
    bool failed;
};

/* The slow path of buffer_reserve(). */
bool buffer_grow(struct buffer *buffer, size_t extra);

void buffer_free(struct buffer *buffer);

/* Empties it and forgets a failure, but keeps its memory. */
static inline void buffer_clear(struct buffer *buffer)
{
    buffer->size = 0;
    buffer->failed = false;
}

/* Makes room for `extra` bytes after the contents. */
static inline bool buffer_reserve(struct buffer *buffer, size_t extra)
{
    return extra < buffer->capacity - buffer->size || buffer_grow(buffer, extra);
}

static inline void put_byte(struct buffer *buffer, uint8_t byte)
{
    if (buffer_reserve(buffer, 1))
        buffer->data[buffer->size++] = byte;
}

static inline void put_bytes(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size > 0 && buffer_reserve(buffer, size)) {
        memcpy(buffer->data + buffer->size, bytes, size);
        buffer->size += size;
    }
}

static inline void put_string(struct buffer *buffer, const char *string)
{
    put_bytes(buffer, string, strlen(string));
}

static inline void put_buffer(struct buffer *buffer, const struct buffer *other)
{
    put_bytes(buffer, other->data, other->size);
    buffer->failed |= other->failed;
}

/* A second buffer with the same contents, or one that has failed. */
static inline struct buffer buffer_copy(const struct buffer *buffer)
{
    struct buffer copy = {0};

    put_buffer(&copy, buffer);
    return copy;
}

void put_repeated(struct buffer *buffer, uint8_t byte, size_t count);

/* The spaces that widen a field of `used` columns to `width`: none if it is as wide already. */
void put_padding(struct buffer *buffer, size_t used, size_t width);

#endif
