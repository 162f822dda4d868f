/* The text that a stream can look at: the caller's chunk, and a copy of what it needs from before.
 */
#ifndef TEXT_HISTORY_H
#define TEXT_HISTORY_H

#include "text/base/buffer.h"

#include <kmpx.h>

/*
 * The copy runs on into the chunk by `overlap` bytes. So that many bytes from any offset lie in one
 * piece of memory, if the text has them. With an overlap of 0 nothing is copied at all.
 */
struct history {
    size_t overlap;
    struct buffer copy;
    uint64_t copy_start, chunk_start, end;
    const uint8_t *chunk;
    bool is_last; /* The text ends at `end`. */
};

/* The bytes from an offset on, as far as they lie in one piece. */
static inline kmpx_bytes history_from(const struct history *history, uint64_t offset)
{
    if (offset >= history->end)
        return (kmpx_bytes){"", 0};
    if (offset >= history->chunk_start)
        return (kmpx_bytes){history->chunk + (size_t)(offset - history->chunk_start),
                            (size_t)(history->end - offset)};

    const size_t at = (size_t)(offset - history->copy_start);
    return (kmpx_bytes){history->copy.data + at, history->copy.size - at};
}

void history_add_chunk(struct history *history, const uint8_t *chunk, size_t size);

/* Lets go of the chunk, and keeps the text from `offset` on. */
void history_keep_from(struct history *history, uint64_t offset);

#endif
