/* Tells archives by their first bytes, with no need for libarchive. */
#ifndef CLI_FILES_ARCHIVES_KINDS_H
#define CLI_FILES_ARCHIVES_KINDS_H

#include "files/reader.h"

enum archive_kind { NO_ARCHIVE, ARCHIVE_TAR, ARCHIVE_ZIP, ARCHIVE_7Z };

/* Judges what the window holds of a source's start. */
enum archive_kind archive_kind_of(const struct window *head);

/* The same, but first reads as much as it takes to tell. */
enum archive_kind read_archive_kind(struct reader *bytes);

const char *archive_kind_name(enum archive_kind kind);

#endif
