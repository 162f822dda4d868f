/* An archive's bytes, as libarchive asks for them. */
#ifndef CLI_FILES_ARCHIVES_FEED_H
#define CLI_FILES_ARCHIVES_FEED_H

#include "files/reader.h"

struct archive;
struct libarchive;

/* Each recovery from damage reads the headers again, so their number is bounded. */
enum { MAX_RECOVERIES = 100 };

/* Offsets are the reader's. libarchive's own count from `start`. */
struct feed {
    struct reader *bytes;
    struct file_source *file; /* If it is set, it is read in place of the reader. */
    uint8_t *buffer;          /* For reading that. */
    bool can_seek;            /* There is a file, or the reader holds all of the archive. */
    uint64_t start, position;
    uint64_t end;                         /* It is known only if the feed can seek. */
    uint64_t zeros_from;                  /* Of a stream, only zeros have come since this. */
    uint64_t bad_headers[MAX_RECOVERIES]; /* The offsets of a zip's damaged headers. */
    size_t bad_header_count;
};

/* Lets the feed seek, if the reader's source is a file or has at most `limit` bytes. Returns false
 * only on a failure. */
bool feed_make_seekable(struct feed *feed, uint64_t limit);

/* Goes back to the start, and becomes the input of an archive that has yet to be opened. */
void feed_attach(struct feed *feed, const struct libarchive *library, struct archive *archive);

/* Copies up to `size` bytes from an offset, as far as they can be had without moving the feed.
 * Returns how many. */
size_t feed_peek(const struct feed *feed, uint64_t offset, uint8_t *bytes, size_t size);

/* From now on, shows an empty member in place of a zip's damaged header. Returns whether it can. */
bool feed_hide_header(struct feed *feed, uint64_t offset);

void feed_free(struct feed *feed);

#endif
