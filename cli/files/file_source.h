/*
 * A file or standard input as a source. It is read, never mapped: touching the mapping of a file
 * that has shrunk raises SIGBUS.
 */
#ifndef CLI_FILES_FILE_SOURCE_H
#define CLI_FILES_FILE_SOURCE_H

#include "files/source.h"

#include <sys/stat.h>

struct file_source {
    struct source source;
    int fd;
    bool owns_fd, can_seek;
    bool has_ended;  /* A terminal would wait for a second end if it were read again. */
    uint64_t origin; /* Where standard input stood when it was opened. */
    struct stat status;
};

/* Whether the path is "-". */
bool is_standard_input(const char *path);

/* The source has its name even on failure. Either way, close it afterwards. */
bool file_source_open(struct file_source *file, const char *path, struct failure *failure);

/* These need `can_seek`. The second reads all that is asked for or returns false; it leaves the
 * source as it was, so threads may share it. */
bool file_source_seek(struct file_source *file, uint64_t offset);
bool file_source_read_at(const struct file_source *file, uint8_t *bytes, size_t size,
                         uint64_t offset);

/* Whether at least half of the file is holes, or seems so. */
bool is_sparse(const struct file_source *file);

/* Where the first hole, or the first data, starts from an offset on. The file's end counts as both.
 * Where the system cannot tell, it is all data. */
uint64_t file_source_next_hole(const struct file_source *file, uint64_t offset);
uint64_t file_source_next_data(const struct file_source *file, uint64_t offset);

/* Reads what is left and drops it, so that whoever writes to it can finish. */
bool file_source_drain(struct file_source *file);

/* The size of a block device, or 0. */
uint64_t device_size(const char *path);

void file_source_close(struct file_source *file);

#endif
