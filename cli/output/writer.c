#include "output/writer.h"

#include "support/descriptor.h"
#include "support/error.h"

#include <errno.h>
#include <unistd.h>

bool writer_flush(struct writer *writer)
{
    struct buffer *const buffer = &writer->buffer;

    if (!writer->error)
        writer->error = buffer->failed ? ENOMEM : write_all(writer->fd, buffer->data, buffer->size);
    buffer->size = 0;
    return !writer->error;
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
