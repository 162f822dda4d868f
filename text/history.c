#include "text/history.h"

void history_add_chunk(struct history *history, const uint8_t *chunk, size_t size)
{
    if (history->copy.size > 0)
        put_bytes(&history->copy, chunk, min_size(size, history->overlap));
    history->chunk = chunk;
    history->chunk_start = history->end;
    history->end += size;
}

void history_keep_from(struct history *history, uint64_t offset)
{
    struct buffer *const copy = &history->copy;

    offset = history->overlap > 0 ? max_offset(offset, history->copy_start) : history->end;
    if (offset >= history->chunk_start) {
        history->copy_start = offset;
        copy->size = 0;
    }

    const kmpx_bytes rest = history_from(history, history->copy_start + copy->size);
    const size_t unwanted = (size_t)(offset - history->copy_start);
    COUNT_WORK(rest.size);
    put_bytes(copy, rest.data, rest.size);
    /* Moving no more bytes than are dropped keeps the time linear. */
    if (unwanted > 0 && 2 * unwanted >= copy->size && !copy->failed) {
        copy->size -= unwanted;
        COUNT_WORK(copy->size);
        memmove(copy->data, copy->data + unwanted, copy->size);
        history->copy_start = offset;
    }
    history->chunk_start = history->end;
}
