#ifndef CLI_FILES_DEEP_PATH_H
#define CLI_FILES_DEEP_PATH_H

/* open(2), but it outlasts signals, and the path may be longer than PATH_MAX. */
int open_deep_path(const char *path, int flags);

#endif
