/* Slides a window over a source, in memory that depends only on how much the caller keeps. */
#ifndef CLI_FILES_READER_H
#define CLI_FILES_READER_H

#include "files/source.h"
#include "support/window.h"

/* All zeros is a reader with no buffer yet. The buffer is reused from one source to the next. */
struct reader {
    struct source *source;
    struct window window;
    uint8_t *buffer;
    size_t capacity;
    size_t first_read_size; /* If the owner sets this, the first read of a source takes no more. */
    bool is_pinned; /* While the owner sets this, the first few mebibytes are not dropped. */
    bool is_broken; /* A read has failed, and so will every later one. */
};

/* Starts on a source, with an empty window at the offset where the source stands. */
void reader_begin(struct reader *reader, struct source *source, uint64_t offset);

/*
 * Extends the window by one read, or marks it as the last. Bytes before `keep_from` may be dropped,
 * and the rest may move. After a failure the window is still valid.
 */
bool reader_advance(struct reader *reader, uint64_t keep_from);

/* Reads on up to `end`, as far as that needs no waiting. A failure shows at the next advance. */
void reader_fill(struct reader *reader, uint64_t keep_from, uint64_t end);

/* Waits at most so long for bytes from `offset` on, or the end. Returns whether they can be had. */
bool reader_await(const struct reader *reader, uint64_t offset, int milliseconds);

static inline bool reader_is_ready(const struct reader *reader, uint64_t offset)
{
    return reader_await(reader, offset, 0);
}

void reader_free(struct reader *reader);

#endif
