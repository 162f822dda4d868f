/* Searching one whole buffer. */
#include "matcher.h"

/* Enough matches at a time that the cost of resuming the search does not show. */
enum { CALLBACK_BATCH = 128 };

static void open_on_buffer(kmpx_stream *stream, const kmpx_matcher *matcher, const void *text,
                           size_t size)
{
    stream_init(stream, matcher);
    stream->cursor = (struct cursor){.text = text, .size = size, .is_last = true};
}

static NO_INLINE bool find_in_set(const kmpx_matcher *matcher, const void *text, size_t size,
                                  kmpx_match *first)
{
    kmpx_stream stream;
    kmpx_match match;
    open_on_buffer(&stream, matcher, text, size);
    return stream_search(&stream, listing_sink(first != NULL ? first : &match, 1)) > 0;
}

bool kmpx_find(const kmpx_matcher *matcher, const void *text, size_t size, kmpx_match *first)
{
    if (matcher->set != NULL)
        return find_in_set(matcher, text, size, first);
    return matcher->kernel->single_find(&matcher->single, text, size, first);
}

static NO_INLINE uint64_t count_by_stream(const kmpx_matcher *matcher, const void *text,
                                          size_t size)
{
    kmpx_stream stream;
    open_on_buffer(&stream, matcher, text, size);
    return stream_search(&stream, counting_sink(NULL));
}

uint64_t kmpx_count(const kmpx_matcher *matcher, const void *text, size_t size)
{
    if (matcher->set == NULL && single_is_quick(&matcher->single, size))
        return matcher->kernel->quick_count(&matcher->single, text, size);
    return count_by_stream(matcher, text, size);
}

static NO_INLINE bool for_each_by_stream(const kmpx_matcher *matcher, const void *text, size_t size,
                                         kmpx_match_callback callback, void *context)
{
    kmpx_stream stream;
    kmpx_match matches[CALLBACK_BATCH];
    open_on_buffer(&stream, matcher, text, size);
    /* Batches grow, so that a callback that stops early has cost little search beyond it. */
    for (size_t wanted = 1;; wanted = min_size(2 * wanted, CALLBACK_BATCH)) {
        const size_t found = (size_t)stream_search(&stream, listing_sink(matches, wanted));
        for (size_t i = 0; i < found; i++)
            if (!callback(&matches[i], context))
                return false;
        if (found < wanted)
            return true;
    }
}

bool kmpx_for_each(const kmpx_matcher *matcher, const void *text, size_t size,
                   kmpx_match_callback callback, void *context)
{
    if (matcher->set == NULL && single_is_quick(&matcher->single, size))
        return matcher->kernel->quick_for_each(&matcher->single, text, size, callback, context);
    return for_each_by_stream(matcher, text, size, callback, context);
}

void *kmpx_memmem(const void *text, size_t text_size, const void *pattern, size_t pattern_size)
{
    if (pattern_size > text_size)
        return NULL;
    if (pattern_size == 0)
        return (void *)text;
    return (void *)current_kernel()->find_bytes(text, text_size, pattern, pattern_size);
}

void *kmpx_memrmem(const void *text, size_t text_size, const void *pattern, size_t pattern_size)
{
    if (pattern_size > text_size)
        return NULL;
    if (pattern_size == 0) /* An empty text may be null, to which nothing may be added. */
        return text_size == 0 ? (void *)text : (uint8_t *)text + text_size;
    return (void *)current_kernel()->find_last_bytes(text, text_size, pattern, pattern_size);
}
