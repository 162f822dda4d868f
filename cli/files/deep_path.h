#ifndef CLI_FILES_DEEP_PATH_H
#define CLI_FILES_DEEP_PATH_H

#include <dirent.h>

/* open(2), but it outlasts signals, and the path may be longer than PATH_MAX. */
int open_deep_path(const char *path, int flags);

/* The same, as opendir(). */
DIR *open_deep_directory(const char *path);

#endif
