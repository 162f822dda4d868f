/* Reads an archive's current member. This is for members.c alone. */
#ifndef CLI_FILES_ARCHIVES_MEMBER_DATA_H
#define CLI_FILES_ARCHIVES_MEMBER_DATA_H

#include "files/archives/libarchive.h"
#include "files/archives/members.h"

/* Makes the source give the data of the entry whose header has just been read. */
void begin_member_data(struct members *members, struct archive_entry *entry);

/* Whether libarchive has just failed as it does in a sound 7z, if the members that it has skipped
 * end just where its buffer does. It takes the empty buffer for the end of the data. */
bool may_have_stalled(const struct members *members);

/* Has libarchive unpack the next block of the current member. */
void fetch_block(struct members *members);

/* Sets the failure from libarchive's last error, and returns false. */
bool report_damage(struct members *members);

/* libarchive has few codes for its errors, so some must be told by their words. */
bool last_error_has(const struct members *members, const char *words);

/* How far libarchive has used the feed, which it reads ahead. */
uint64_t used_offset(const struct members *members);

#endif
