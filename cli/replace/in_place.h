/*
 * A file's new version, which takes the old one's place whole or not at all. Only one may be open
 * at a time, since a fatal signal removes it.
 */
#ifndef CLI_REPLACE_IN_PLACE_H
#define CLI_REPLACE_IN_PLACE_H

#include "files/file_source.h"
#include "support/writer.h"

/* All zeros is closed. */
struct new_version {
    struct writer writer;
    char *target; /* The original's path, with no symbolic link in it. */
    char *temporary;
    char *backup;            /* Null, or the path under which the commit keeps the original. */
    struct stat status;      /* Once it is committed. */
    struct failure *failure; /* The original's. */
};

/* Creates a temporary file beside the original, and copies in its first `size` bytes. Either way,
 * close it afterwards. */
bool new_version_open(struct new_version *version, const struct file_source *original,
                      uint64_t size);

/* Fails the original if something has the name of its backup. The commit also refuses that, but a
 * dry run has none. */
void check_backup_is_free(const struct file_source *original, const char *backup_suffix);

/* Puts it in the original's place, unless that has changed since it was opened. With a suffix, the
 * original is kept as a backup. A commit that fails or is interrupted leaves none. */
bool new_version_commit(struct new_version *version, const struct file_source *original,
                        const char *backup_suffix);

/* Removes it, unless it was committed. */
void new_version_close(struct new_version *version);

#endif
