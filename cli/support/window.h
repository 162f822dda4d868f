/* The part of an input that is now in memory. */
#ifndef CLI_SUPPORT_WINDOW_H
#define CLI_SUPPORT_WINDOW_H

#include "text/base/offset_map.h"

#include <assert.h>
#include <kmpx.h>

struct window {
    const uint8_t *data;
    uint64_t start, end; /* Offsets in the input. */
    uint64_t first;      /* Where the input's text starts: after any byte-order mark. */
    /* Both are null until some of the text has been converted. The first leads back to offsets in
     * the stored bytes, and the second tells which parts were converted, and from what. */
    const struct offset_map *map;
    const struct transcript *transcript;
    bool is_last;   /* The input ends at `end`. */
    bool is_binary; /* The head of the input has a NUL. */
};

/* The offset must be in the window, or at its end. */
static inline const uint8_t *window_at(const struct window *window, uint64_t offset)
{
    assert(offset >= window->start && offset <= window->end);
    return window->data + (size_t)(offset - window->start);
}

/* The offset `distance` bytes earlier, or the window's start if that is nearer. */
static inline uint64_t window_back(const struct window *window, uint64_t offset, size_t distance)
{
    assert(offset >= window->start);
    return offset - window->start > distance ? offset - distance : window->start;
}

/* The offset `distance` bytes later, or the window's end if that is nearer. */
static inline uint64_t window_ahead(const struct window *window, uint64_t offset, size_t distance)
{
    assert(offset <= window->end);
    return window->end - offset > distance ? offset + distance : window->end;
}

/* How many bytes the window holds from the offset on, up to `limit`. */
static inline size_t window_size_from(const struct window *window, uint64_t offset, size_t limit)
{
    return (size_t)(window_ahead(window, offset, limit) - offset);
}

/* Where the character at an offset starts, and where the one before it ends, as the file's encoding
 * stores them. In a packed file, these count the unpacked bytes. */
static inline uint64_t stored_start(const struct window *window, uint64_t offset)
{
    return window->map ? original_start(window->map, offset) : offset;
}

static inline uint64_t stored_end(const struct window *window, uint64_t offset)
{
    return window->map ? original_end(window->map, offset) : offset;
}

/* The other way: where the character that is stored at an offset starts in the window. */
static inline uint64_t text_offset(const struct window *window, uint64_t stored)
{
    uint64_t low = window->start, high = window->end;

    while (window->map && low < high) {
        const uint64_t middle = low + (high - low) / 2;

        if (original_end(window->map, middle + 1) > stored)
            high = middle;
        else
            low = middle + 1;
    }
    return window->map ? low : stored;
}

static inline size_t match_size(const kmpx_match *match)
{
    return (size_t)(match->end - match->start);
}

static inline kmpx_bytes matched_text(const struct window *window, const kmpx_match *match)
{
    assert(match->end <= window->end);
    return (kmpx_bytes){window_at(window, match->start), match_size(match)};
}

#endif
