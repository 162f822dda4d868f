/*
 * A file's new version, which takes the old one's place whole or not at all. Only one may be open
 * at a time, since a fatal signal removes it.
 */
#ifndef CLI_REPLACE_IN_PLACE_H
#define CLI_REPLACE_IN_PLACE_H

#include "support/writer.h"

#include <sys/stat.h>

/* All zeros is closed. */
struct new_version {
    struct writer writer;
    char *target; /* The original's path, with no symbolic link in it. */
    char *temporary;
    /* Null, or the path under which the commit is to keep the original. Set it after opening. */
    const char *backup;
    struct stat status; /* Once it is committed. */
    /* What failed, and an errno value or 0. */
    const char *failure;
    int error;
};

/* Creates a temporary file beside the original. Either way, close it afterwards. */
bool new_version_open(struct new_version *version, const char *path);

/* Puts it in the place of the file that is open as `original`, unless that no longer has the status
 * that it had before it was read, or something exists at the backup's path. A commit that fails or
 * is interrupted leaves no backup. */
bool new_version_commit(struct new_version *version, int original, const struct stat *status);

/* Removes it, unless it was committed. */
void new_version_close(struct new_version *version);

#endif
