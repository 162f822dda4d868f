/* Reads the few files of git's that say what it ignores. */
#ifndef CLI_FILES_GIT_FILES_H
#define CLI_FILES_GIT_FILES_H

#include "text/base/buffer.h"

/*
 * Each of these appends text, which ends with a line feed. A file that cannot be read adds nothing,
 * as in git. `folder` is a path that ends with a slash.
 */
void put_ignore_file(struct buffer *text, const char *folder);

/* If the folder is the top of a work tree: the user's global rules, and then the repository's own,
 * which thus prevail. Returns whether it is. */
bool put_repository_rules(struct buffer *text, const char *folder);

#endif
