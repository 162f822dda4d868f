/*
 * libarchive gives a decoder whatever window the data asks for. These look at what it asks for
 * first, to hold it to the limit that the codecs have. What they cannot read passes, so that
 * libarchive says what is wrong with it.
 */
#ifndef CLI_FILES_ARCHIVES_MEMORY_LIMIT_H
#define CLI_FILES_ARCHIVES_MEMORY_LIMIT_H

#include "files/archives/feed.h"

/* The feed can seek. */
bool is_7z_over_limit(const struct feed *feed);

/* Takes the offset of a member's packed data, and libarchive's name for its format. */
bool is_zip_member_over_limit(const struct feed *feed, uint64_t offset, const char *format);

#endif
