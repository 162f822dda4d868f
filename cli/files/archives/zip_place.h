/* Finds where a zip lies by the record at its end. It may follow other data, as in an installer. */
#ifndef CLI_FILES_ARCHIVES_ZIP_PLACE_H
#define CLI_FILES_ARCHIVES_ZIP_PLACE_H

#include "files/archives/feed.h"

/* Offsets in the feed. */
struct zip_place {
    uint64_t start;    /* The zip's own offsets count from here. */
    uint64_t end;      /* Of its last record, without the comment. */
    uint64_t data_end; /* All the data that is not the zip's lies before this. */
    bool is_split;     /* The file is the last of several parts, and the offsets are not set. */
};

/* The feed can seek. Unless `is_thorough`, only its last few bytes are tried, which finds no zip
 * that has a comment or is followed by anything. It may set the failure. */
bool find_zip(const struct feed *feed, bool is_thorough, struct zip_place *place);

#endif
