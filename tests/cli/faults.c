/*
 * Linked into a copy of the command in place of some of libc, to make calls go wrong on request.
 *
 *     KMPX_FAULT="CALL NTH ACTION ARGUMENT"
 *
 * The NTH call of `alloc`, `read`, `write`, `fsync`, `rename`, `link` or `fsetxattr`, from 1, is
 * hit; with 0, every other one is. ACTION is `fail` with an errno value, `raise` with a signal,
 * `shorten` with a size, or `run` with a shell command. A hit creates the file that KMPX_FAULT_MARK
 * names.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *call_name, *action, *argument;
static unsigned long nth;
static atomic_ulong calls;

__attribute__((constructor)) static void read_request(void)
{
    static char request[1024];
    const char *const given = getenv("KMPX_FAULT");
    char *rest = NULL;

    if (!given)
        return;
    (void)snprintf(request, sizeof request, "%s", given);
    call_name = strtok_r(request, " ", &rest);
    nth = strtoul(strtok_r(NULL, " ", &rest), NULL, 10);
    action = strtok_r(NULL, " ", &rest);
    argument = rest;
}

/* Returns true, with errno set, if the call is to fail. It may lower `*size`. */
static bool is_failed(const char *name, size_t *size)
{
    if (!call_name || strcmp(name, call_name) != 0)
        return false;

    const unsigned long count = ++calls;
    if (nth == 0 ? count % 2 == 0 : count != nth)
        return false;

    const char *const mark = getenv("KMPX_FAULT_MARK");
    const int number = (int)strtol(argument, NULL, 10);
    if (mark)
        close(creat(mark, 0600));
    if (strcmp(action, "raise") == 0)
        raise(number);
    if (strcmp(action, "run") == 0 && system(argument) != 0) // NOLINT(cert-env33-c)
        abort();
    if (strcmp(action, "shorten") == 0 && size && *size > (size_t)number)
        *size = (size_t)number;
    errno = number;
    return strcmp(action, "fail") == 0;
}

/* The linker's --wrap sends NAME to __wrap_NAME, and __real_NAME to the original. */
#define WRAP(type, name, parameters, arguments, call, size, failure)        \
    type __real_##name parameters;                                          \
    type __wrap_##name parameters;                                          \
    type __wrap_##name parameters                                           \
    {                                                                       \
        return is_failed(call, size) ? (failure) : __real_##name arguments; \
    }

// clang-format off
// NOLINTBEGIN(bugprone-reserved-identifier)
WRAP(void *, malloc, (size_t size), (size), "alloc", NULL, NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), "alloc", NULL, NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), "alloc", NULL, NULL)
WRAP(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size), "alloc", NULL, NULL)
WRAP(ssize_t, read, (int fd, void *to, size_t size), (fd, to, size), "read", &size, -1)
WRAP(ssize_t, pread64, (int fd, void *to, size_t size, off_t at), (fd, to, size, at), "read", &size, -1)
WRAP(ssize_t, write, (int fd, const void *from, size_t size), (fd, from, size), "write", &size, -1)
WRAP(int, fsync, (int fd), (fd), "fsync", NULL, -1)
WRAP(int, rename, (const char *from, const char *to), (from, to), "rename", NULL, -1)
WRAP(int, link, (const char *from, const char *to), (from, to), "link", NULL, -1)
WRAP(int, fsetxattr, (int fd, const char *name, const void *value, size_t size, int flags), (fd, name, value, size, flags), "fsetxattr", NULL, -1)
// NOLINTEND(bugprone-reserved-identifier)
