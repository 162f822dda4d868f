/* The named sources that one path gives: the file itself, or on request an archive's members. */
#ifndef CLI_FILES_SOURCES_H
#define CLI_FILES_SOURCES_H

#include "files/archives/members.h"
#include "files/file_source.h"
#include "files/globs.h"
#include "files/unpacker.h"

enum { MAX_ARCHIVE_DEPTH = 4 };

/* All zeros takes a file as it is. */
struct source_options {
    bool opens_archives;
    bool is_raw;                /* What turns out to be no archive is left packed. */
    const struct globs *globs;  /* They choose among members. */
    size_t threads;             /* For unpacking one file. */
    uint64_t min_threaded_size; /* A smaller file is unpacked on one thread. */
};

/* The file, or a member of the archive on the level above. */
struct source_level {
    struct unpacker unpacker;
    struct members members; /* If it is an archive in its turn. */
    bool is_included; /* The globs want the archive itself, and so all members but the excluded. */
};

/*
 * Set `options`, and zero the rest. The buffers are reused from one path to the next. It must not
 * be moved.
 */
struct sources {
    struct source_options options;
    const char *name; /* Of the latest source, or of what has failed. */
    struct file_source file;
    struct source_level levels[MAX_ARCHIVE_DEPTH + 1];
    size_t depth; /* How many archives are open. */
    bool has_begun;
    /* The owner may set this: the file is wanted only if it is an archive. */
    bool is_only_for_members;
    /* And this: the user has named the file, so it is worth a look at its end for a zip. */
    bool is_named;
    struct portion before_zip; /* The other data in such a file. */
};

/* Opens a file, or standard input for "-", and reads nothing. Either way, close it afterwards. */
bool sources_open(struct sources *sources, const char *path, struct failure *failure);

/*
 * The bytes of the next source, valid until the next call. Null means that there are no more,
 * unless the failure is set: then deal with that, forget it, and call again.
 */
struct unpacker *sources_next(struct sources *sources);

/* How far into the file, packed as it may be, an archive's members have been read. */
uint64_t archive_progress(const struct sources *sources);

void sources_close(struct sources *sources);
void sources_free(struct sources *sources);

#endif
