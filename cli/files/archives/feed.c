#include "files/archives/feed.h"

#include "files/archives/libarchive.h"
#include "files/archives/portion.h"
#include "files/file_source.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    BUFFER_SIZE = 64 * 1024,
    MAX_ZEROS_SEEN = 512 /* The zeros that matter are fewer than a block of a tar. */
};

/* libarchive gives up on a zip at a damaged header, though the list at the end says where the next
 * is. So it is shown this in that place: the header of an empty member with a one-letter name. */
static const uint8_t blank_zip_header[31] = {'P', 'K', 3, 4, [26] = 1, [30] = 'x'};

static la_ssize_t give_from_file(struct feed *feed, uint64_t until, const void **bytes)
{
    const size_t size = (size_t)min_offset(until - feed->position, BUFFER_SIZE);

    *bytes = feed->buffer;
    if (!file_source_read_at(feed->file, feed->buffer, size, feed->position)) {
        fail(feed->file->source.failure, "cannot be read, or changed while it was");
        return ARCHIVE_FATAL;
    }
    feed->position += size;
    return (la_ssize_t)size;
}

static la_ssize_t give_from_reader(struct feed *feed, uint64_t until, const void **bytes)
{
    const struct window *const window = &feed->bytes->window;

    if (!reach_bytes(feed->bytes, feed->position, 1))
        return feed->bytes->is_broken ? ARCHIVE_FATAL : 0;

    const uint8_t *const data = window_at(window, feed->position);
    const size_t size = (size_t)(min_offset(window->end, until) - feed->position);
    size_t before_zeros = size;
    while (before_zeros > 0 && data[before_zeros - 1] == 0 && size - before_zeros < MAX_ZEROS_SEEN)
        before_zeros--;
    if (before_zeros > 0)
        feed->zeros_from = feed->position + before_zeros;
    *bytes = data;
    feed->position += size;
    return (la_ssize_t)size;
}

static la_ssize_t give_bytes(struct archive *archive, void *context, const void **bytes)
{
    struct feed *const feed = context;
    uint64_t until = feed->can_seek ? feed->end : UINT64_MAX;

    (void)archive;
    for (size_t i = 0; i < feed->bad_header_count; i++) {
        const uint64_t start = feed->bad_headers[i];

        if (start > feed->position) {
            until = min_offset(until, start);
        } else if (feed->position - start < sizeof blank_zip_header) {
            *bytes = blank_zip_header + (feed->position++ - start);
            return 1;
        }
    }
    return feed->file ? give_from_file(feed, until, bytes) : give_from_reader(feed, until, bytes);
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t offset, int whence)
{
    struct feed *const feed = context;
    const uint64_t target = (whence == SEEK_SET   ? feed->start
                             : whence == SEEK_CUR ? feed->position
                                                  : feed->end) +
                            (uint64_t)offset;

    (void)archive;
    if (target < feed->start || target > feed->end)
        return ARCHIVE_FATAL;
    feed->position = target;
    return (la_int64_t)(target - feed->start);
}

bool feed_make_seekable(struct feed *feed, uint64_t limit)
{
    const struct source *const source = feed->bytes->source;
    const struct window *const window = &feed->bytes->window;

    if (source->file && source->file->can_seek) {
        feed->file = source->file;
        feed->can_seek = true;
        feed->end = source->size;
        feed->buffer = malloc(BUFFER_SIZE);
        return feed->buffer || fail_with_errno(source->failure, ENOMEM);
    }
    while (!window->is_last && window->end <= limit) {
        if (!reader_advance(feed->bytes, 0))
            return false;
    }
    feed->can_seek = window->is_last;
    feed->end = window->end;
    return true;
}

void feed_attach(struct feed *feed, const struct libarchive *library, struct archive *archive)
{
    feed->position = feed->zeros_from = feed->start;
    library->read_set_read_callback(archive, give_bytes);
    if (feed->can_seek)
        library->read_set_seek_callback(archive, seek);
    library->read_set_callback_data(archive, feed);
}

size_t feed_peek(const struct feed *feed, uint64_t offset, uint8_t *bytes, size_t size)
{
    const struct window *const window = &feed->bytes->window;
    const uint64_t end = feed->file ? feed->end : window->end;

    if (offset >= end || (!feed->file && offset < window->start))
        return 0;
    size = (size_t)min_offset(size, end - offset);
    if (feed->file)
        return file_source_read_at(feed->file, bytes, size, offset) ? size : 0;
    memcpy(bytes, window_at(window, offset), size);
    return size;
}

bool feed_hide_header(struct feed *feed, uint64_t offset)
{
    if (!feed->can_seek || feed->bad_header_count == MAX_RECOVERIES ||
        offset + sizeof blank_zip_header > feed->end)
        return false;
    feed->bad_headers[feed->bad_header_count++] = offset;
    return true;
}

void feed_free(struct feed *feed)
{
    free(feed->buffer);
}
