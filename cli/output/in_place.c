#include "output/in_place.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

#define TEMPORARY_NAME ".kmpx-XXXXXX"

/* ---- Signals ---- */

/* It changes only while signals are blocked, and no other thread takes them. */
static _Atomic(const char *) path_to_remove;

static void remove_and_die(int number)
{
    const char *const path = path_to_remove;

    if (path)
        unlink(path);
    /* The action has been reset, so this is fatal as soon as the handler returns. */
    raise(number);
}

static void catch_fatal_signals(void)
{
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGVTALRM};
    struct sigaction action = {.sa_handler = remove_and_die, .sa_flags = (int)SA_RESETHAND}, old;

    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(fatal[i], &action, NULL);
    }
    /* The write then fails, and can be reported. */
    signal(SIGXFSZ, SIG_IGN);
}

static sigset_t block_signals(void)
{
    sigset_t all, old;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &old);
    return old;
}

/* ---- The file ---- */

static bool fail(struct new_version *version, const char *failure, int error)
{
    version->failure = failure;
    version->error = error;
    return false;
}

static size_t directory_size(const char *absolute_path)
{
    return (size_t)(strrchr(absolute_path, '/') + 1 - absolute_path);
}

bool new_version_open(struct new_version *version, const char *path)
{
    *version = (struct new_version){.target = realpath(path, NULL)};
    if (!version->target)
        return fail(version, "cannot resolve its path", errno);

    const size_t size = directory_size(version->target);
    char *const temporary = malloc(size + sizeof TEMPORARY_NAME);
    if (!temporary)
        return fail(version, "cannot create a temporary file beside it", ENOMEM);
    memcpy(temporary, version->target, size);
    memcpy(temporary + size, TEMPORARY_NAME, sizeof TEMPORARY_NAME);

    catch_fatal_signals();
    const sigset_t mask = block_signals();
    version->writer.fd = mkstemp(temporary);
    const int error = errno;
    if (version->writer.fd >= 0)
        path_to_remove = version->temporary = temporary;
    else
        free(temporary);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return version->temporary || fail(version, "cannot create a temporary file beside it", error);
}

/* Access control lists are among these. What the system will not let a user set is left out. */
static void copy_attributes(int from, int to)
{
#ifdef __linux__
    enum { MAX_ATTRIBUTE_SIZE = 64 * 1024 };
    const bool has_any = flistxattr(from, NULL, 0) > 0;
    char *const names = has_any ? malloc(2 * MAX_ATTRIBUTE_SIZE) : NULL;
    const ssize_t size = names ? flistxattr(from, names, MAX_ATTRIBUTE_SIZE) : 0;

    /* A new file inherits its directory's list, which the original may not have. */
    fremovexattr(to, "system.posix_acl_access");
    for (ssize_t at = 0; at < size; at += (ssize_t)strlen(names + at) + 1) {
        char *const value = names + MAX_ATTRIBUTE_SIZE;
        const ssize_t value_size = fgetxattr(from, names + at, value, MAX_ATTRIBUTE_SIZE);

        if (value_size >= 0)
            fsetxattr(to, names + at, value, (size_t)value_size, 0);
    }
    free(names);
#else
    (void)from, (void)to;
#endif
}

/* The owner goes first, because changing it clears the set-user-ID bit. */
static bool copy_status(struct new_version *version, int original, const struct stat *status)
{
    const int fd = version->writer.fd;
    struct stat *const own = &version->status;

    if (fstat(fd, own) != 0 || ((own->st_uid != status->st_uid || own->st_gid != status->st_gid) &&
                                fchown(fd, status->st_uid, status->st_gid) != 0))
        return fail(version, "cannot keep its owner", errno);
    copy_attributes(original, fd);
    return fchmod(fd, status->st_mode & 07777) == 0 || fail(version, "cannot keep its mode", errno);
}

static bool is_same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

static bool is_unchanged(const char *path, const struct stat *before)
{
    struct stat now;

    return lstat(path, &now) == 0 && now.st_dev == before->st_dev && now.st_ino == before->st_ino &&
           now.st_size == before->st_size && is_same_time(now.st_mtim, before->st_mtim) &&
           is_same_time(now.st_ctim, before->st_ctim);
}

/* The file is whole whether or not this works; it only hastens the new name to the disk. */
static void sync_directory(char *absolute_path)
{
    absolute_path[directory_size(absolute_path)] = '\0';

    const int fd = open(absolute_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* Renames the temporary file to `name`, or with null removes it. Returns 0 or an errno value. */
static int dispose(struct new_version *version, const char *name)
{
    const sigset_t mask = block_signals();
    const int error =
        (name ? rename(version->temporary, name) : unlink(version->temporary)) == 0 ? 0 : errno;

    if (!error || !name) {
        path_to_remove = NULL;
        close(version->writer.fd);
        free(version->temporary);
        version->temporary = NULL;
    }
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return error;
}

bool new_version_commit(struct new_version *version, int original, const struct stat *status)
{
    if (!writer_flush(&version->writer))
        return fail(version, "cannot write its new version", version->writer.error);
    if (!copy_status(version, original, status))
        return false;
    if (fsync(version->writer.fd) != 0)
        return fail(version, "cannot write its new version", errno);
    if (!is_unchanged(version->target, status))
        return fail(version, "changed while it was read", 0);

    const int error = dispose(version, version->target);
    if (error)
        return fail(version, "cannot put its new version in place", error);
    sync_directory(version->target);
    return true;
}

void new_version_close(struct new_version *version)
{
    if (version->temporary)
        dispose(version, NULL);
    buffer_free(&version->writer.buffer);
    free(version->target);
    *version = (struct new_version){0};
}
