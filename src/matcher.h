/* The matcher and the stream as the library's fronts see them. */
#ifndef KMPX_MATCHER_H
#define KMPX_MATCHER_H

#include "set/set.h"
#include "single/single.h"
#include "stack.h"

struct kmpx_matcher {
    const struct kernel *kernel;
    size_t memory, pattern_count;
    unsigned flags;
    struct set *set; /* null for one pattern */
    struct single single;
    uint32_t storage[]; /* for `single` */
};

/* Needs no memory beyond itself, so the calls for one buffer keep one on the stack. */
struct kmpx_stream {
    const kmpx_matcher *matcher;
    struct cursor cursor;
    union {
        struct single_state single;
        struct set_state set;
    };
};

/* kmpx_compile_set(), but always with the set engine, built as `choices` say. */
kmpx_status kmpx_compile_set_as(const kmpx_bytes *patterns, size_t count, unsigned flags,
                                struct set_choices choices, kmpx_matcher **out);

ALWAYS_INLINE void stream_init(kmpx_stream *stream, const kmpx_matcher *matcher)
{
    stream->matcher = matcher;
    stream->cursor = (struct cursor){0};
    if (matcher->set != NULL)
        set_state_init(&stream->set, matcher->set);
    else
        single_state_init(&stream->single);
}

/* An offset in a whole text before which a glance shows that the matcher's set has no match. */
ALWAYS_INLINE size_t set_glance(const kmpx_matcher *matcher, const uint8_t *text, size_t size)
{
    if (size - 1 >= matcher->set->glance_size)
        return 0;
    const struct hits hits = matcher->kernel->set_first_hits(matcher->set, text, size, size);
    return hits.mask != 0 ? hits.at + lowest_bit(hits.mask) : size;
}

/* Moves a set's search, which holds no partial match, past starts that are ruled out. */
ALWAYS_INLINE void set_start_at(kmpx_stream *stream, size_t at)
{
    stream->cursor.at = at;
    stream->set.frontier = stream->cursor.base + at;
}

/* Whether a set's search has nothing more to give from its chunk. */
ALWAYS_INLINE bool set_is_done(const kmpx_stream *stream)
{
    return stream->cursor.at == stream->cursor.size && set_state_is_clear(&stream->set);
}

/* Searches on until the chunk is used up or the sink has enough, and returns the sink's count. */
ALWAYS_INLINE uint64_t stream_search(kmpx_stream *stream, struct sink given)
{
    /* Copied whole, the fields are stored singly and loaded in pairs, which stalls the load. */
    struct sink sink = {given.matches, given.capacity, given.count, given.tallies, given.is_eager};
    const kmpx_matcher *const matcher = stream->matcher;
    if (matcher->set != NULL) {
        matcher->kernel->set_search(matcher->set, &stream->set, &stream->cursor, &sink);
    } else if (stream->cursor.at < stream->cursor.size) {
        matcher->kernel->single_search(&matcher->single, &stream->single, &stream->cursor, &sink);
    }
    return sink.count;
}

#endif
