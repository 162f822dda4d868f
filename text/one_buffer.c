/* Searching one whole buffer. */
#include "text/matcher.h"

/* Whether the core, on the text as it is, finds just the matches that are wanted. */
static bool core_suffices(const kmpx_text_matcher *matcher)
{
    return !changes_text(&matcher->view) && !checks_each_match(&matcher->strategy);
}

static kmpx_status open_on_buffer(const kmpx_text_matcher *matcher, const void *text, size_t size,
                                  kmpx_text_stream **stream)
{
    const kmpx_status status = kmpx_text_stream_open(matcher, stream);

    if (status == KMPX_OK) {
        kmpx_text_stream_feed(*stream, text, size);
        kmpx_text_stream_finish(*stream);
    }
    return status;
}

kmpx_status kmpx_text_find(const kmpx_text_matcher *matcher, const void *text, size_t size,
                           bool *found, kmpx_match *first)
{
    kmpx_text_stream *stream = NULL;
    size_t count = 0;

    *found = false;
    if (core_suffices(matcher) && !first) {
        *found = kmpx_find(matcher->core, text, size, NULL);
        return KMPX_OK;
    }

    kmpx_status status = open_on_buffer(matcher, text, size, &stream);
    if (status == KMPX_OK)
        status = first ? kmpx_text_stream_next(stream, first, 1, &count)
                       : stream_find_any(stream, found);
    *found |= count > 0;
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

    kmpx_status status = open_on_buffer(matcher, text, size, &stream);
    if (status == KMPX_OK)
        status = kmpx_text_stream_count(stream, count);
    kmpx_text_stream_free(stream);
    return status;
}
