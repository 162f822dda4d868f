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

kmpx_status kmpx_stream_copy(const kmpx_stream *stream, kmpx_stream **out)
{
    const kmpx_status status = kmpx_stream_open(stream != NULL ? stream->matcher : NULL, out);
    if (status == KMPX_OK)
        **out = *stream;
    return status;
}

void kmpx_stream_feed(kmpx_stream *stream, const void *chunk, size_t size)
{
    const uint64_t base = stream->cursor.base + stream->cursor.size;
    stream->cursor = (struct cursor){.text = chunk, .size = size, .base = base};
}

/* Spares a search its set-up as far as a glance at a short chunk shows nothing to find. */
ALWAYS_INLINE bool may_have_matches(kmpx_stream *stream)
{
    const kmpx_matcher *const matcher = stream->matcher;
    struct cursor *const cursor = &stream->cursor;
    if (matcher->set != NULL) {
        if (!set_state_is_clear(&stream->set))
            return true;
        if (cursor->at == 0 && cursor->is_last && stream->set.frontier == cursor->base)
            set_start_at(stream, set_glance(matcher, cursor->text, cursor->size));
    } else if (cursor->at == 0 && stream->single.matched == 0 &&
               single_is_quick(&matcher->single, cursor->size)) {
        cursor->at = matcher->kernel->quick_first_opening(&matcher->single, cursor);
    }
    return cursor->at < cursor->size;
}

ALWAYS_INLINE uint64_t search_chunk(kmpx_stream *stream, struct sink sink)
{
    return may_have_matches(stream) ? stream_search(stream, sink) : 0;
}

size_t kmpx_stream_next(kmpx_stream *stream, kmpx_match *matches, size_t capacity)
{
    return capacity == 0 ? 0 : (size_t)search_chunk(stream, listing_sink(matches, capacity));
}

uint64_t kmpx_stream_count(kmpx_stream *stream)
{
    return search_chunk(stream, counting_sink(NULL));
}

uint64_t kmpx_stream_tally(kmpx_stream *stream, uint64_t *tallies)
{
    const uint64_t count = search_chunk(stream, counting_sink(tallies));
    if (stream->matcher->set == NULL)
        tallies[0] += count;
    return count;
}

void kmpx_tallies_to_counts(const kmpx_matcher *matcher, uint64_t *tallies)
{
    if (matcher->set != NULL)
        kmpx_automaton_spread_tallies(&matcher->set->automaton, tallies);
}

size_t kmpx_stream_pending(const kmpx_stream *stream)
{
    if (stream->cursor.is_last)
        return 0;
    if (stream->matcher->set == NULL)
        return stream->single.matched;
    return kmpx_automaton_depth(&stream->matcher->set->automaton, stream->set.state);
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
