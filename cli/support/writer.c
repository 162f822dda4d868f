#include "support/writer.h"

#include "support/descriptor.h"
#include "support/error.h"
#include "support/progress.h"

#include <errno.h>
#include <unistd.h>

static void write_out(struct writer *root, struct buffer *bytes)
{
    const size_t dropped = min_size(root->unwanted_size, bytes->size);

    root->unwanted_size -= dropped;
    if (!root->error && bytes->failed)
        root->error = ENOMEM;
    if (!root->error && bytes->size > 0) {
        progress_pause(root->progress);
        root->error = write_all(root->fd, bytes->data + dropped, bytes->size - dropped);
        progress_resume(root->progress);
    }
    bytes->size = 0;
}

static struct writer *root_of(struct writer *writer)
{
    while (writer->parent)
        writer = writer->parent;
    return writer;
}

/* Writes the buffers from the root down to this writer, since a parent's output comes before its
 * job's. All earlier jobs must be committed. */
static void write_from_root(struct writer *writer)
{
    struct writer *const root = root_of(writer);

    for (const struct writer *done = NULL; done != writer;) {
        struct writer *next = writer;

        while (next->parent != done)
            next = next->parent;
        write_out(root, &next->buffer);
        next->error = root->error;
        done = next;
    }
}

bool writer_flush(struct writer *writer)
{
    const bool must_wait = writer->job && !writer->job->has_turn;

    if (!(must_wait && writer->buffer.size == 0) && writer_take_turn(writer))
        write_from_root(writer);
    writer->buffer.size = 0;
    return !writer->error;
}

void writer_put(struct writer *writer, const void *bytes, size_t size)
{
    if (size < WRITER_FLUSH_SIZE) {
        put_bytes(&writer->buffer, bytes, size);
        writer_flush_if_full(writer);
    } else if (writer_take_turn(writer) && writer_flush(writer)) {
        write_out(root_of(writer), &(struct buffer){.data = (uint8_t *)bytes, .size = size});
        writer->error = root_of(writer)->error;
    }
}

void writer_begin_job(struct writer *writer, struct writer *parent, struct job *job,
                      bool (*may_write)(struct job *job))
{
    *writer = (struct writer){writer->buffer, .parent = parent, .job = job, .may_write = may_write};
    writer->buffer.size = 0;
}

bool writer_take_turn(struct writer *writer)
{
    if (!writer->error && writer->job && !writer->may_write(writer->job))
        writer->error = ECANCELED;
    return !writer->error;
}

bool writer_was_refused(const struct writer *writer)
{
    return writer->error == ECANCELED;
}

bool writer_commit_job(struct writer *writer, bool flushes)
{
    /* The ring has many slots, so they keep only small buffers. */
    enum { MAX_KEPT_CAPACITY = 4096 };
    struct writer *const parent = writer->parent;

    if (!writer->error && writer->buffer.size >= WRITER_FLUSH_SIZE)
        write_from_root(writer);
    else if (!writer->error)
        put_buffer(&parent->buffer, &writer->buffer);
    if (!parent->error)
        parent->error = writer->error;
    if (writer->buffer.capacity > MAX_KEPT_CAPACITY)
        buffer_free(&writer->buffer);
    return (flushes ? writer_flush(parent) : writer_flush_if_full(parent)) &&
           writer_is_wanted(parent);
}

bool writer_close(struct writer *writer, const char *name)
{
    writer_flush(writer);
    buffer_free(&writer->buffer);

    /* Network file systems report a full disk only here. After EBADF or EINTR nothing is lost. */
    if (close(writer->fd) != 0 && !writer->error && errno != EBADF && errno != EINTR)
        writer->error = errno;
    if (!writer->error || writer->error == EPIPE)
        return true;
    report_system_error(name, writer->error);
    return false;
}
