/* What every engine reads from and writes to. */
#ifndef KMPX_CURSOR_H
#define KMPX_CURSOR_H

#include <kmpx.h>

#include "base.h"

/* A place in the chunk of input being searched. */
struct cursor {
    const uint8_t *text;
    size_t size;
    size_t at;     /* the bytes before this are dealt with */
    uint64_t base; /* the offset of text[0] in the whole input */
    bool is_last;  /* no chunk follows, so a partial match at the end is of no use */
};

/* Where matches go: into an array until it is full, or, with no array, only into the count. */
struct sink {
    kmpx_match *matches;
    uint64_t capacity;
    uint64_t count;
    uint64_t *tallies; /* by pattern, when counting; may be null */
    bool is_eager;     /* a search may return before it is full, once it has a match */
};

ALWAYS_INLINE struct sink listing_sink(kmpx_match *matches, size_t capacity)
{
    return (struct sink){.matches = matches, .capacity = capacity};
}

ALWAYS_INLINE struct sink counting_sink(uint64_t *tallies)
{
    return (struct sink){.capacity = UINT64_MAX, .tallies = tallies};
}

/* Asks a set only whether there is a match. The search cannot go on afterwards. */
ALWAYS_INLINE struct sink any_match_sink(void)
{
    return (struct sink){.capacity = 1};
}

ALWAYS_INLINE bool sink_wants_any(const struct sink *sink)
{
    return sink->matches == NULL && sink->capacity == 1;
}

ALWAYS_INLINE bool sink_is_full(const struct sink *sink)
{
    return sink->count == sink->capacity;
}

ALWAYS_INLINE bool sink_has_enough(const struct sink *sink)
{
    return sink->count >= (sink->is_eager ? 1 : sink->capacity);
}

ALWAYS_INLINE void set_match(kmpx_match *match, uint64_t start, size_t size, uint32_t pattern)
{
    match->start = start;
    match->end = start + size;
    match->pattern = pattern;
}

#endif
