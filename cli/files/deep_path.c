#include "files/deep_path.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* No system that we run on has a lower PATH_MAX. */
enum { MAX_STEP_SIZE = 1024 };

/* Closes the folder, unless it is the current one. */
static int open_and_leave(int folder, const char *path, int flags)
{
    int fd = -1;

    do
        fd = openat(folder, path, flags | O_CLOEXEC | O_NOCTTY);
    while (fd < 0 && errno == EINTR);

    const int error = errno;
    if (folder != AT_FDCWD)
        close(folder);
    errno = error;
    return fd;
}

int open_deep_path(const char *path, int flags)
{
    int folder = open_and_leave(AT_FDCWD, path, flags);

    if (folder >= 0 || errno != ENAMETOOLONG)
        return folder;
    for (folder = AT_FDCWD; strnlen(path, MAX_STEP_SIZE) == MAX_STEP_SIZE;) {
        char step[MAX_STEP_SIZE] = {0};
        size_t size = MAX_STEP_SIZE - 1;

        while (size > 0 && path[size] != '/')
            size--;
        if (size == 0)
            break;
        memcpy(step, path, size);
        folder = open_and_leave(folder, step, O_RDONLY | O_DIRECTORY);
        if (folder < 0)
            return folder;
        path += size + strspn(path + size, "/");
    }
    return open_and_leave(folder, *path ? path : ".", flags);
}

/* opendir() comes first, since it takes two system calls fewer than fdopendir(). */
DIR *open_deep_directory(const char *path)
{
    DIR *directory = opendir(path);

    if (directory || errno != ENAMETOOLONG)
        return directory;

    const int fd = open_deep_path(path, O_RDONLY | O_DIRECTORY);
    directory = fd >= 0 ? fdopendir(fd) : NULL;
    if (fd >= 0 && !directory) {
        const int error = errno;

        close(fd);
        errno = error;
    }
    return directory;
}
