#include "replace/file_status.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>

#define ACCESS_LIST "system.posix_acl_access"

/* The kernel's limit, for a value and for the list of names. */
enum { MAX_ATTRIBUTE_SIZE = 64 * 1024 };

static bool has_prefix(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

/* The user's own attributes and the access list must be kept. Of the others, such as security
 * labels, those that the system will not let this user set are left out. */
static bool copy_attribute(int to, int from, const char *name, char *value)
{
    const ssize_t size = fgetxattr(from, name, value, MAX_ATTRIBUTE_SIZE);

    if (size >= 0 && fsetxattr(to, name, value, (size_t)size, 0) == 0)
        return true;
    return !has_prefix(name, "user.") && strcmp(name, ACCESS_LIST) != 0 &&
           (errno == EPERM || errno == EACCES || errno == ENOTSUP || errno == EINVAL);
}

/* Access lists are the `system` attributes. They go last, since they can forbid setting others. */
static bool copy_listed_attributes(int to, int from, char *names, char *value)
{
    const ssize_t size = flistxattr(from, names, MAX_ATTRIBUTE_SIZE);

    for (int is_last_pass = 0; is_last_pass <= 1; is_last_pass++) {
        for (ssize_t at = 0; at < size; at += (ssize_t)strlen(names + at) + 1) {
            if (has_prefix(names + at, "system.") == is_last_pass &&
                !copy_attribute(to, from, names + at, value))
                return false;
        }
    }
    return size >= 0;
}

static bool copy_attributes(int to, int from)
{
    /* A new file inherits its directory's list, which the original may not have. */
    fremovexattr(to, ACCESS_LIST);
    if (flistxattr(from, NULL, 0) <= 0)
        return true;
    /* Setting one takes write permission, which that list or the umask may have withheld. */
    fchmod(to, S_IRUSR | S_IWUSR);

    char *const room = malloc(2 * MAX_ATTRIBUTE_SIZE);
    const bool are_copied =
        room && copy_listed_attributes(to, from, room, room + MAX_ATTRIBUTE_SIZE);
    const int error = room ? errno : ENOMEM;

    free(room);
    errno = error;
    return are_copied;
}
#else
static bool copy_attributes(int to, int from)
{
    (void)to, (void)from;
    return true;
}
#endif

enum { MODE_BITS = 07777 };

static bool is_same_owner(const struct stat *a, const struct stat *b)
{
    return a->st_uid == b->st_uid && a->st_gid == b->st_gid;
}

/* The owner goes first, because changing it clears the set-ID bits. */
const char *copy_file_status(int to, int from, const struct stat *status)
{
    static const char owner_is_lost[] = "cannot keep its owner";
    static const char mode_is_lost[] = "cannot keep its mode";
    struct stat own;

    if (fstat(to, &own) != 0 ||
        (!is_same_owner(&own, status) && fchown(to, status->st_uid, status->st_gid) != 0))
        return owner_is_lost;
    if (!copy_attributes(to, from))
        return "cannot keep its extended attributes";
    if (fchmod(to, status->st_mode & MODE_BITS) != 0 || fstat(to, &own) != 0)
        return mode_is_lost;

    /* Success proves little: fchmod() drops the set-group-ID bit for a user outside the group, and
     * some file systems ignore either call. */
    errno = EPERM;
    if (!is_same_owner(&own, status))
        return owner_is_lost;
    return (own.st_mode & MODE_BITS) == (status->st_mode & MODE_BITS) ? NULL : mode_is_lost;
}
