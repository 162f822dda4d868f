/* Tells the files that a walk must not rewrite. */
#ifndef CLI_REPLACE_BINARY_H
#define CLI_REPLACE_BINARY_H

#include "files/input.h"
#include "files/sources.h"

/* The buffers for a second reading of a file. It starts as all zeros. */
struct binary_probe {
    struct sources sources;
    struct input input;
};

/* Whether an input has a NUL anywhere, without being valid UTF-16 or UTF-32 throughout. It must be
 * a regular file, after input_begin(). If the second reading fails, so does the input. */
bool is_binary_file(const struct input *input, struct binary_probe *probe);

void binary_probe_free(struct binary_probe *probe);

#endif
