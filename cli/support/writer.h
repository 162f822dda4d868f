/* Buffered output. A root writer has a file descriptor. A job's writer holds its output until all
 * earlier jobs are committed, which is the job's turn, and then passes it to its parent. */
#ifndef CLI_SUPPORT_WRITER_H
#define CLI_SUPPORT_WRITER_H

#include "support/relay.h"

enum {
    /* The size of a pipe, so that one write can fill it. */
    WRITER_FLUSH_SIZE = 64 * 1024,
    /* What a job may hold before it has to wait for its turn. */
    WRITER_HOLD_SIZE = 1024 * 1024
};

/* To open a writer, set `fd` and zero the rest. */
struct writer {
    struct buffer buffer;
    int fd;
    int error;            /* The errno value of the first failure. Output after it is dropped. */
    size_t unwanted_size; /* So many bytes of the output are dropped from its start. */
    struct progress *progress; /* A bar that may share the screen with the output, or null. */

    /* Of a job's writer: */
    struct writer *parent;
    struct job *job;
    bool (*may_write)(struct job *job); /* Waits for the job's turn. */
};

/* Writes out the buffer. Returns false once any write has failed. */
bool writer_flush(struct writer *writer);

/* Called between records, this bounds the buffer. Returns false if it flushed and that failed. */
static inline bool writer_flush_if_full(struct writer *writer)
{
    return writer->buffer.size < WRITER_FLUSH_SIZE ||
           (writer->job && !writer->job->has_turn && writer->buffer.size < WRITER_HOLD_SIZE) ||
           writer_flush(writer);
}

/* Appends any amount, and keeps the buffer bounded. A large piece is written without a copy. */
void writer_put(struct writer *writer, const void *bytes, size_t size);

/* Whether more output would be of any use. */
static inline bool writer_is_wanted(const struct writer *writer)
{
    return !writer->error && !(writer->job && is_dropped(writer->job));
}

/* Starts a job's output, in a writer that is all zeros or was another job's. */
void writer_begin_job(struct writer *writer, struct writer *parent, struct job *job,
                      bool (*may_write)(struct job *job));

/* Waits until the writer may write. Returns false if it never will. */
bool writer_take_turn(struct writer *writer);

/* Whether `may_write` said no. Nothing has then been written. */
bool writer_was_refused(const struct writer *writer);

/* Hands what is left to the parent, and with `flushes` sends it on. Returns false on failure. */
bool writer_commit_job(struct writer *writer, bool flushes);

/*
 * Flushes, closes the descriptor and frees the buffer. If output was lost it reports that under
 * `name` and returns false. A reader that went away wanted no more, which is not a failure.
 */
bool writer_close(struct writer *writer, const char *name);

#endif
