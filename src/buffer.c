/* Searching one whole buffer. */
#include "matcher.h"

/* Enough matches at a time that the cost of resuming the search does not show. */
enum { CALLBACK_BATCH = 128, SET_CALLBACK_BATCH = 512 };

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
    if (set_rules_out(matcher, text, size))
        return false;
    open_on_buffer(&stream, matcher, text, size);
    return stream_search(&stream, first != NULL ? listing_sink(first, 1) : any_match_sink()) > 0;
}

/* A callback that stops early has cost at most a block's search beyond it. */
static NO_INLINE bool for_each_in_batches(const kmpx_matcher *matcher, const void *text,
                                          size_t size, kmpx_match_callback callback, void *context)
{
    kmpx_stream stream;
    kmpx_match matches[SET_CALLBACK_BATCH];
    const struct sink sink = {.matches = matches, .capacity = SET_CALLBACK_BATCH, .is_eager = true};
    for (open_on_buffer(&stream, matcher, text, size); !set_is_done(&stream);) {
        const size_t found = (size_t)stream_search(&stream, sink);
        for (size_t i = 0; i < found; i++)
            if (!callback(&matches[i], context))
                return false;
    }
    return true;
}

static NO_INLINE bool for_each_in_set(const kmpx_matcher *matcher, const void *text, size_t size,
                                      kmpx_match_callback callback, void *context)
{
    if (set_rules_out(matcher, text, size))
        return true;
    touch_stack(SET_CALLBACK_BATCH * sizeof(kmpx_match));
    return for_each_in_batches(matcher, text, size, callback, context);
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
    if (matcher->set != NULL && set_rules_out(matcher, text, size))
        return 0;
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
    if (matcher->set != NULL)
        return for_each_in_set(matcher, text, size, callback, context);
    if (single_is_quick(&matcher->single, size))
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
