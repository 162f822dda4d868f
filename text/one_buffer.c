/* Searching one whole buffer. */
#include "text/matcher.h"

/* Whether the core, on the text as it is, finds just the matches that are wanted. */
static bool core_suffices(const kmpx_text_matcher *matcher)
{
    return !changes_text(&matcher->view) && !checks_each_match(&matcher->strategy);
}

/* A stream may search all of a chunk before it gives one match. With chunks that double, the work
 * stays in proportion to the distance to that match. */
static kmpx_status find_in_growing_chunks(kmpx_text_stream *stream, const uint8_t *text,
                                          size_t size, bool *found, kmpx_match *first)
{
    enum { FIRST_CHUNK_SIZE = 4096 };

    for (size_t at = 0;;) {
        const size_t chunk_size = min_size(max_size(at, FIRST_CHUNK_SIZE), size - at);
        size_t count = 0;

        kmpx_text_stream_feed(stream, at > 0 ? text + at : text, chunk_size);
        at += chunk_size;
        if (at == size)
            kmpx_text_stream_finish(stream);

        const kmpx_status status = first ? kmpx_text_stream_next(stream, first, 1, &count)
                                         : stream_find_any(stream, found);
        *found |= count > 0;
        if (status != KMPX_OK || *found || at == size)
            return status;
    }
}

kmpx_status kmpx_text_find(const kmpx_text_matcher *matcher, const void *text, size_t size,
                           bool *found, kmpx_match *first)
{
    kmpx_text_stream *stream = NULL;

    *found = false;
    if (core_suffices(matcher) && !first) {
        *found = kmpx_find(matcher->core, text, size, NULL);
        return KMPX_OK;
    }

    kmpx_status status = kmpx_text_stream_open(matcher, &stream);
    if (status == KMPX_OK)
        status = find_in_growing_chunks(stream, text, size, found, first);
    kmpx_text_stream_free(stream);
    return status;
}

kmpx_status kmpx_text_count(const kmpx_text_matcher *matcher, const void *text, size_t size,
                            uint64_t *count)
{
    kmpx_text_stream *stream = NULL;

    *count = core_suffices(matcher) ? kmpx_count(matcher->core, text, size) : 0;
    if (core_suffices(matcher))
        return KMPX_OK;

    kmpx_status status = kmpx_text_stream_open(matcher, &stream);
    if (status == KMPX_OK) {
        kmpx_text_stream_feed(stream, text, size);
        kmpx_text_stream_finish(stream);
        status = kmpx_text_stream_count(stream, count);
    }
    kmpx_text_stream_free(stream);
    return status;
}
