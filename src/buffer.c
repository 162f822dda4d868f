/* Searching one whole buffer. */
#include "matcher.h"

/* Enough matches at a time that the cost of resuming the search does not show. */
enum { CALLBACK_BATCH = 128, FIRST_SET_CALLBACK_BATCH = 64, SET_CALLBACK_BATCH = 512 };

static void open_on_buffer(kmpx_stream *stream, const kmpx_matcher *matcher, const void *text,
                           size_t size)
{
    stream_init(stream, matcher);
    stream->cursor = (struct cursor){.text = text, .size = size, .is_last = true};
}

/* No match starts before `at`. Blocks grow from there, so that the cost follows the distance. */
static NO_INLINE bool find_in_set_from(const kmpx_matcher *matcher, const void *text, size_t size,
                                       size_t at, kmpx_match *first)
{
    kmpx_stream stream;
    open_on_buffer(&stream, matcher, text, size);
    set_start_at(&stream, at);
    stream.set.spacing = max_size(matcher->set->first_spacing, 2 * at * SPACING_MATCHES);
    return stream_search(&stream, first != NULL ? listing_sink(first, 1) : any_match_sink()) > 0;
}

static NO_INLINE bool find_in_set(const kmpx_matcher *matcher, const void *text, size_t size,
                                  kmpx_match *first)
{
    const struct set *const set = matcher->set;
    size_t at = min_size(size, set->first_match_reach);
    /* A short text seldom has a candidate, so the buckets are asked before anything is set up. */
    const bool asks_buckets = set->glance_size > 0;
    const struct hits hits =
        asks_buckets ? matcher->kernel->set_first_hits(set, text, at, size) : (struct hits){0};
    if (hits.mask != 0 || !asks_buckets)
        at = matcher->kernel->set_scout_first(set, text, size, first, hits);
    return at == SET_FOUND || (at < size && find_in_set_from(matcher, text, size, at, first));
}

/* A callback that stops early has cost at most a block's search beyond it. */
ALWAYS_INLINE bool call_for_batch(kmpx_stream *stream, kmpx_match *matches, size_t capacity,
                                  kmpx_match_callback callback, void *context)
{
    const size_t found = (size_t)stream_search(
        stream, (struct sink){.matches = matches, .capacity = capacity, .is_eager = true});
    for (size_t i = 0; i < found; i++)
        if (!callback(&matches[i], context))
            return false;
    return true;
}

static NO_INLINE bool for_each_in_large_batches(kmpx_stream *stream, kmpx_match_callback callback,
                                                void *context)
{
    kmpx_match matches[SET_CALLBACK_BATCH];
    while (!set_is_done(stream))
        if (!call_for_batch(stream, matches, SET_CALLBACK_BATCH, callback, context))
            return false;
    return true;
}

/* The first batch is small, so that a short text needs no large frame. */
static NO_INLINE bool for_each_in_set_from(const kmpx_matcher *matcher, const void *text,
                                           size_t size, size_t at, kmpx_match_callback callback,
                                           void *context)
{
    kmpx_stream stream;
    kmpx_match matches[FIRST_SET_CALLBACK_BATCH];
    open_on_buffer(&stream, matcher, text, size);
    set_start_at(&stream, at);
    if (!call_for_batch(&stream, matches, FIRST_SET_CALLBACK_BATCH, callback, context))
        return false;
    if (set_is_done(&stream))
        return true;
    touch_stack(SET_CALLBACK_BATCH * sizeof(kmpx_match));
    return for_each_in_large_batches(&stream, callback, context);
}

static NO_INLINE bool for_each_in_set(const kmpx_matcher *matcher, const void *text, size_t size,
                                      kmpx_match_callback callback, void *context)
{
    const size_t at = set_glance(matcher, text, size);
    return at == size || for_each_in_set_from(matcher, text, size, at, callback, context);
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
    const size_t at = matcher->set != NULL ? set_glance(matcher, text, size) : 0;
    if (at == size)
        return 0;
    open_on_buffer(&stream, matcher, text, size);
    if (at > 0)
        set_start_at(&stream, at);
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
