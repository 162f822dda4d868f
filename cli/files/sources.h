/* The named sources that one path gives. */
#ifndef CLI_FILES_SOURCES_H
#define CLI_FILES_SOURCES_H

#include "files/file_source.h"
#include "files/unpacker.h"

/* All zeros is closed. The buffers are reused from one path to the next. It must not be moved. */
struct sources {
    struct file_source file;
    struct unpacker unpacker;
    bool is_given;
};

/* Opens a file, or standard input for "-", and reads nothing. Either way, close it afterwards. */
bool sources_open(struct sources *sources, const char *path, struct failure *failure);

/* The bytes of the next source, valid until the next call; or null if there are no more. */
struct unpacker *sources_next(struct sources *sources);

void sources_close(struct sources *sources);
void sources_free(struct sources *sources);

#endif
