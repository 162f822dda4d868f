#include "text/base/buffer.h"

#include <stdlib.h>

enum { MIN_CAPACITY = 256 };

bool buffer_grow(struct buffer *buffer, size_t extra)
{
    if (!buffer->failed && extra < SIZE_MAX / 2 - buffer->size) {
        const size_t needed = buffer->size + extra;
        const size_t capacity = needed + needed / 2 + MIN_CAPACITY;
        uint8_t *const data = realloc(buffer->data, capacity);

        if (data) {
            buffer->data = data;
            buffer->capacity = capacity;
            return true;
        }
    }
    buffer->failed = true;
    return false;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

void put_repeated(struct buffer *buffer, uint8_t byte, size_t count)
{
    if (buffer_reserve(buffer, count)) {
        memset(buffer->data + buffer->size, byte, count);
        buffer->size += count;
    }
}

void put_padding(struct buffer *buffer, size_t used, size_t width)
{
    if (used < width)
        put_repeated(buffer, ' ', width - used);
}
