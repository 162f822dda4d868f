/*
 * A file or standard input as a source. It is read, never mapped: touching the mapping of a file
 * that has shrunk raises SIGBUS.
 */
#ifndef CLI_INPUT_FILE_SOURCE_H
#define CLI_INPUT_FILE_SOURCE_H

#include "input/source.h"

#include <sys/stat.h>

struct file_source {
    struct source source;
    int fd;
    bool owns_fd;
    struct stat status;
};

/* Whether the path is "-". */
bool is_standard_input(const char *path);

/* On failure the source has its name and `failure`. Either way, close it afterwards. */
bool file_source_open(struct file_source *file, const char *path);

void file_source_close(struct file_source *file);

#endif
