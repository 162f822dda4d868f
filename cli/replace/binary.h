/* Tells the files that a walk must not rewrite. */
#ifndef CLI_REPLACE_BINARY_H
#define CLI_REPLACE_BINARY_H

#include "files/input.h"

/*
 * Whether an input has a NUL anywhere, without being valid UTF-16 or UTF-32 throughout. It is a
 * regular file that has begun. `probe` is a closed input, through which the file is read again if
 * it has to be. If that fails, so does the input.
 */
bool is_binary_file(struct input *input, struct input *probe);

#endif
