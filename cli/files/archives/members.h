/* The members of one archive, each as a source. Nothing is written to disk. */
#ifndef CLI_FILES_ARCHIVES_MEMBERS_H
#define CLI_FILES_ARCHIVES_MEMBERS_H

#include "files/archives/feed.h"
#include "files/archives/portion.h"
#include "files/archives/zip_place.h"
#include "files/unpacker.h"

/* How far the current member has been read. Offsets are in the member. */
struct member_data {
    const uint8_t *block; /* What is left of the last bytes that libarchive gave. */
    size_t block_size;
    uint64_t block_offset; /* Before this, a sparse member has a hole. */
    uint64_t given;
    uint64_t stated_size; /* Or UINT64_MAX if there is none. */
    const char *refusal;  /* Why it is not to be read, or null. */
    int result;           /* Of the last block. A fault is reported after the bytes before it. */
    bool is_fault_reported;
};

/* All zeros is closed. It must not be moved. */
struct members {
    struct source source; /* The current member, whose name is ARCHIVE!/MEMBER. */
    const char *path;     /* The part of that name within the archive. */

    const struct libarchive *library;
    struct archive *archive;
    enum archive_kind kind;
    struct feed feed;
    /* A packed cpio after other bytes, as in an rpm or an initramfs. The feed then reads this. */
    struct portion payload;
    struct unpacker unpacked_payload;
    struct buffer name;
    struct member_data data;
    uint64_t headers;        /* How many have been read. */
    uint64_t last_with_data; /* The number of the last member's header that had any. */
    uint64_t retried_header; /* See retry_link(). Both count from 1. */
    size_t recoveries;       /* From damage after which libarchive cannot go on. */
    bool has_unpacked; /* Some member has been read since libarchive last opened the archive. */
    bool is_broken;    /* libarchive must open it afresh to go on. */
    bool is_resyncing; /* The last header of a tar was damaged. */
};

/* Takes a reader that has begun, and a place only for a zip that follows other data. Either way,
 * close it afterwards. */
bool members_open(struct members *members, enum archive_kind kind, struct reader *bytes,
                  const struct zip_place *place);

enum next_member { MEMBER_READY, MEMBERS_DAMAGED /* but more may follow */, MEMBERS_ENDED };

/* Moves on to the next regular file. Whatever its result, it may have set the failure. */
enum next_member members_next(struct members *members);

/* Whether a fault in the current member leaves no way to those after it. */
static inline bool is_cut_off(const struct members *members)
{
    return members->is_broken && !members->feed.can_seek;
}

void members_close(struct members *members);

#endif
