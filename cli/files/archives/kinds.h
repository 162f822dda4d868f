/* Tells archives by their first bytes, with no need for libarchive. */
#ifndef CLI_FILES_ARCHIVES_KINDS_H
#define CLI_FILES_ARCHIVES_KINDS_H

#include "files/reader.h"

enum archive_kind {
    NO_ARCHIVE,
    ARCHIVE_TAR,
    ARCHIVE_ZIP,
    ARCHIVE_7Z,
    ARCHIVE_AR,
    ARCHIVE_DEB,
    ARCHIVE_CPIO,
    ARCHIVE_RPM,
    /* From here on they are only recognised, so that the user can be told. */
    ARCHIVE_BZIP3,
    ARCHIVE_CAB,
    ARCHIVE_COMPRESS,
    ARCHIVE_LRZIP,
    ARCHIVE_LZIP,
    ARCHIVE_LZOP,
    ARCHIVE_RAR,
    ARCHIVE_SNAPPY,
    ARCHIVE_SQUASHFS,
    ARCHIVE_WIM,
    ARCHIVE_XAR,
    ARCHIVE_ZPAQ
};

static inline bool can_open_archive(enum archive_kind kind)
{
    return kind != NO_ARCHIVE && kind <= ARCHIVE_RPM;
}

/* Judges what the window holds of a source's start. */
enum archive_kind archive_kind_of(const struct window *head);

/* The same, but first reads as much as it takes to tell. */
enum archive_kind read_archive_kind(struct reader *bytes);

/* As in "the rpm data". */
const char *archive_kind_name(enum archive_kind kind);

/* As in "it is an rpm package". */
const char *archive_kind_phrase(enum archive_kind kind);

#endif
