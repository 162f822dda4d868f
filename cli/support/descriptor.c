#include "support/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <sys/stat.h>
#include <unistd.h>

/* After a failed call: 0 if it should be tried again now, or else the error. */
static int await_retry(int fd, short event)
{
    struct pollfd waiting = {.fd = fd, .events = event};

    if (errno == EAGAIN && poll(&waiting, 1, -1) >= 0)
        return 0;
    return errno == EINTR ? 0 : errno;
}

int read_some(int fd, void *bytes, size_t capacity, size_t *size)
{
    int error = 0;

    while (!error) {
        const ssize_t result = read(fd, bytes, capacity);
        if (result >= 0) {
            *size = (size_t)result;
            break;
        }
        error = await_retry(fd, POLLIN);
    }
    return error;
}

int write_all(int fd, const void *bytes, size_t size)
{
    int error = 0;

    for (size_t written = 0; written < size && !error;) {
        const ssize_t result = write(fd, (const uint8_t *)bytes + written, size - written);
        if (result >= 0)
            written += (size_t)result;
        else
            error = await_retry(fd, POLLOUT);
    }
    return error;
}

bool await_input(int fd, int milliseconds)
{
    struct pollfd waiting = {.fd = fd, .events = POLLIN};
    int result = 0;

    do
        result = poll(&waiting, 1, milliseconds);
    while (result < 0 && errno == EINTR);
    return result > 0;
}

bool is_null_device(int fd)
{
    struct stat own, null;

    return fstat(fd, &own) == 0 && S_ISCHR(own.st_mode) && stat("/dev/null", &null) == 0 &&
           own.st_rdev == null.st_rdev;
}

/* open() takes the lowest free number, so each stand-in lands where it is missing. */
int reserve_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0 &&
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return errno;
    }
    return 0;
}

size_t count_free_descriptors(size_t enough)
{
    const long limit = sysconf(_SC_OPEN_MAX);
    size_t count = 0;

    for (int fd = 0; count < enough && (limit < 0 || fd < limit); fd++)
        count += fcntl(fd, F_GETFD) < 0;
    return count;
}
