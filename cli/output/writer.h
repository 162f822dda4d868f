/* Carries a buffer of output to a file descriptor. */
#ifndef CLI_OUTPUT_WRITER_H
#define CLI_OUTPUT_WRITER_H

#include "support/buffer.h"

/* The size of a pipe, so that one write can fill it. */
enum { WRITER_FLUSH_SIZE = 64 * 1024 };

/* To open a writer, set `fd` and zero the rest. */
struct writer {
    struct buffer buffer;
    int fd;
    int error; /* The errno value of the first failure. Output after it is dropped. */
};

/* Writes out the buffer. Returns false once any write has failed. */
bool writer_flush(struct writer *writer);

/* Called between records, this bounds the buffer. Returns false if it flushed and that failed. */
static inline bool writer_flush_if_full(struct writer *writer)
{
    return writer->buffer.size < WRITER_FLUSH_SIZE || writer_flush(writer);
}

/*
 * Flushes, closes the descriptor and frees the buffer. If output was lost it reports that under
 * `name` and returns false. A reader that went away wanted no more, which is not a failure.
 */
bool writer_close(struct writer *writer, const char *name);

#endif
