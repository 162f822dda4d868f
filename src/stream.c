/* Searching input that comes in chunks. */
#include "matcher.h"

#include <stdlib.h>

kmpx_status kmpx_stream_open(const kmpx_matcher *matcher, kmpx_stream **out)
{
    if (out == NULL)
        return KMPX_INVALID_ARGUMENT;
    *out = NULL;
    if (matcher == NULL)
        return KMPX_INVALID_ARGUMENT;
    kmpx_stream *const stream = malloc(sizeof *stream);
    if (stream == NULL)
        return KMPX_NO_MEMORY;
    stream_init(stream, matcher);
    *out = stream;
    return KMPX_OK;
}

void kmpx_stream_feed(kmpx_stream *stream, const void *chunk, size_t size)
{
    const uint64_t base = stream->cursor.base + stream->cursor.size;
    stream->cursor = (struct cursor){.text = chunk, .size = size, .base = base};
}

size_t kmpx_stream_next(kmpx_stream *stream, kmpx_match *matches, size_t capacity)
{
    return (size_t)stream_search(stream, listing_sink(matches, capacity));
}

uint64_t kmpx_stream_count(kmpx_stream *stream)
{
    return stream_search(stream, counting_sink());
}

size_t kmpx_stream_pending(const kmpx_stream *stream)
{
    return stream->cursor.is_last ? 0 : stream->single.matched;
}

void kmpx_stream_finish(kmpx_stream *stream)
{
    stream->cursor.is_last = true;
}

void kmpx_stream_reset(kmpx_stream *stream)
{
    stream_init(stream, stream->matcher);
}

void kmpx_stream_free(kmpx_stream *stream)
{
    free(stream);
}
