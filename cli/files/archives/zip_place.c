#include "files/archives/zip_place.h"

#include "files/codecs/codec.h"

#include <errno.h>
#include <stdlib.h>

enum {
    END_RECORD_SIZE = 22,
    MAX_COMMENT_SIZE = UINT16_MAX,
    /* Zip64 puts a wider end record, and then a pointer to that, before the usual one. */
    WIDE_RECORDS_SIZE = 56 + 20,
    LIST_ENTRY_SIZE = 46
};

/* Whether there are so many bytes at the offset, and they begin with these four. */
static bool read_record(const struct feed *feed, uint64_t offset, const char *signature,
                        uint8_t *record, size_t size)
{
    return feed_peek(feed, offset, record, size) == size && memcmp(record, signature, 4) == 0;
}

/* Four bytes turn up by chance, so an end record counts only if the list of members is before it.
 */
static bool place_zip(const struct feed *feed, const uint8_t *record, uint64_t offset,
                      struct zip_place *place)
{
    uint64_t list_size = load_little_endian(record + 12, 4), list_end = offset;
    uint64_t stated_list_offset = load_little_endian(record + 16, 4);
    uint32_t part = load_little_endian(record + 4, 2);
    uint8_t wide[WIDE_RECORDS_SIZE], entry[LIST_ENTRY_SIZE];

    if (offset >= sizeof wide &&
        read_record(feed, offset - sizeof wide, "PK\6\6", wide, sizeof wide)) {
        list_end -= sizeof wide;
        part = load_little_endian(wide + 16, 4);
        list_size = load_little_endian_64(wide + 40);
        stated_list_offset = load_little_endian_64(wide + 48);
    }

    const bool ends_file =
        offset + END_RECORD_SIZE + load_little_endian(record + 20, 2) == feed->end;
    *place = (struct zip_place){.is_split = part > 0};
    /* The list of a split zip may begin in an earlier part. */
    if (place->is_split && list_size > list_end)
        return ends_file && load_little_endian(record + 6, 2) < part;
    if (list_size > list_end ||
        !read_record(feed, list_end - list_size, "PK\1\2", entry, sizeof entry))
        return false;
    if (place->is_split)
        return ends_file;

    const uint64_t first_member = load_little_endian(entry + 42, 4);
    place->start = list_end - list_size - stated_list_offset;
    place->end = offset + END_RECORD_SIZE;
    place->data_end =
        ends_file ? place->start + min_offset(first_member, stated_list_offset) : feed->end;
    return stated_list_offset <= list_end - list_size;
}

static bool find_in_tail(const struct feed *feed, uint8_t *tail, size_t size,
                         struct zip_place *place)
{
    const uint64_t start = feed->end - size;

    errno = 0;
    /* The kernel's own files may be shorter than they claim, or refuse to be read in this way. */
    if (size < END_RECORD_SIZE || feed_peek(feed, start, tail, size) < size)
        return errno == EIO && fail_with_errno(feed->bytes->source->failure, EIO);
    for (size_t at = size - END_RECORD_SIZE + 1; at-- > 0;) {
        if (memcmp(tail + at, "PK\5\6", 4) == 0 && place_zip(feed, tail + at, start + at, place))
            return true;
    }
    return false;
}

bool find_zip(const struct feed *feed, bool is_thorough, struct zip_place *place)
{
    uint8_t last[END_RECORD_SIZE];

    if (!is_thorough)
        return find_in_tail(feed, last, (size_t)min_offset(feed->end, sizeof last), place);

    const size_t size = (size_t)min_offset(feed->end, END_RECORD_SIZE + MAX_COMMENT_SIZE);
    uint8_t *const tail = malloc(size);
    const bool is_found = tail ? find_in_tail(feed, tail, size, place)
                               : fail_with_errno(feed->bytes->source->failure, ENOMEM);
    free(tail);
    return is_found;
}
