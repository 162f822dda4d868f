/* The members of one archive, each as a source. Nothing is written to disk. */
#ifndef CLI_FILES_ARCHIVES_MEMBERS_H
#define CLI_FILES_ARCHIVES_MEMBERS_H

#include "files/archives/kinds.h"

/* Each recovery from damage reads the headers again, so their number is bounded. */
enum { MAX_RECOVERIES = 100 };

/* All zeros is closed. It must not be moved. */
struct members {
    struct source source; /* The current member, whose name is ARCHIVE!/MEMBER. */
    const char *path;     /* The part of that name within the archive. */
    uint64_t position;    /* In the archive's bytes. */

    const struct libarchive *library;
    struct archive *archive;
    enum archive_kind kind;
    struct reader *bytes;
    struct file_source *file; /* Null unless the archive is a zip or 7z file that can seek. */
    uint8_t *buffer;          /* For reading that. */
    bool is_held;             /* The reader holds all of the archive. */
    struct buffer name;
    uint64_t headers;                     /* How many have been read. */
    size_t recoveries;                    /* From damage after which libarchive cannot go on. */
    uint64_t bad_headers[MAX_RECOVERIES]; /* The offsets of a zip's damaged headers. */
    size_t bad_header_count;
    uint64_t unread; /* Of the current member of a tar. */
    bool is_encrypted;
    bool is_drained;   /* libarchive has no more of the current member. */
    bool has_unpacked; /* Some member has been read since libarchive last opened the archive. */
    bool is_broken;    /* libarchive must open it afresh to go on. */
    bool is_resyncing; /* The last header of a tar was damaged. */
};

/* Takes a reader that has begun. Either way, close it afterwards. */
bool members_open(struct members *members, enum archive_kind kind, struct reader *bytes);

enum next_member { MEMBER_READY, MEMBERS_DAMAGED /* but more may follow */, MEMBERS_ENDED };

/* Moves on to the next regular file. Whatever its result, it may have set the failure. */
enum next_member members_next(struct members *members);

void members_close(struct members *members);

#endif
