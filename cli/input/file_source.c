#include "input/file_source.h"

#include "support/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool fail(struct source *source, int error)
{
    source->failure = strerror(error);
    return false;
}

static bool file_read(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    const int error = read_some(((struct file_source *)source)->fd, bytes, capacity, size);

    return !error || fail(source, error);
}

static bool file_is_ready(const struct source *source)
{
    return is_readable(((const struct file_source *)source)->fd);
}

bool file_source_open(struct file_source *file, const char *path)
{
    *file = (struct file_source){
        .source = {.read = file_read, .is_ready = file_is_ready, .name = "(standard input)"},
        .fd = STDIN_FILENO,
    };
    if (!is_standard_input(path)) {
        file->source.name = path;
        do
            file->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
        while (file->fd < 0 && errno == EINTR);
        file->owns_fd = file->fd >= 0;
    }
    if (file->fd < 0 || fstat(file->fd, &file->status) != 0)
        return fail(&file->source, errno);
    if (S_ISDIR(file->status.st_mode))
        return fail(&file->source, EISDIR);

    if (S_ISREG(file->status.st_mode))
        file->source.size = (uint64_t)file->status.st_size;
    /* The kernel's own files, such as /proc/kmsg, pass for empty regular ones, and may block. */
    file->source.is_live = file->source.size == 0 && !S_ISBLK(file->status.st_mode);
    return true;
}

void file_source_close(struct file_source *file)
{
    if (file->owns_fd)
        close(file->fd);
}
