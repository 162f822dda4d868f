#include "files/archives/members.h"

#include "files/archives/member_data.h"
#include "files/archives/memory_limit.h"
#include "files/archives/rpm.h"
#include "files/archives/zip_name.h"

#include <errno.h>
#include <inttypes.h>

/* Zip and 7z list their members at the end, so one that comes as a stream is held in memory. A
 * larger zip is read from the front instead, which 7z does not allow. */
enum { MAX_HELD_ZIP = 32 << 20, MAX_HELD_7Z = 256 << 20 };

enum { EMPTY_7Z_SIZE = 32 };

static bool is_ar(const struct members *members)
{
    return members->kind == ARCHIVE_AR || members->kind == ARCHIVE_DEB;
}

static bool is_cpio(const struct members *members)
{
    return members->kind == ARCHIVE_CPIO || members->kind == ARCHIVE_RPM;
}

/* ---- Opening ---- */

static bool begin_archive(struct members *members)
{
    const struct libarchive *const library = members->library;

    free_archive(members->archive);

    struct archive *const archive = members->archive = create_archive();
    members->has_unpacked = false;
    if (!archive)
        return fail_with_errno(members->source.failure, ENOMEM);
    (members->kind == ARCHIVE_TAR   ? library->read_support_format_tar
     : members->kind == ARCHIVE_ZIP ? library->read_support_format_zip
     : members->kind == ARCHIVE_7Z  ? library->read_support_format_7zip
     : is_ar(members)               ? library->read_support_format_ar
                                    : library->read_support_format_cpio)(archive);
    /* Without this, a tar that follows another would be passed over in silence. */
    if (members->kind == ARCHIVE_TAR)
        library->read_set_options(archive, "read_concatenated_archives");
    feed_attach(&members->feed, library, archive);
    return library->read_open1(archive) == ARCHIVE_OK || report_damage(members);
}

/* Begins the cpio at an offset of the feed. Only one can be packed, and it takes all the rest. */
static bool begin_cpio_at(struct members *members, uint64_t offset, const char *complaint)
{
    enum { TELLING_SIZE = 512 };
    struct feed *const feed = &members->feed;
    struct unpacker *const unpacker = &members->unpacked_payload;

    reach_bytes(feed->bytes, offset, TELLING_SIZE);

    const struct window head = {.data = window_at(&feed->bytes->window, offset),
                                .end = feed->bytes->window.end - offset};
    feed->start = offset;
    if (archive_kind_of(&head) == ARCHIVE_CPIO)
        return begin_archive(members);
    if (!members->payload.whole) {
        portion_open(&members->payload, feed->bytes, offset, UINT64_MAX);
        unpacker_open(unpacker, &members->payload.source, 1);
        if (unpacker_begin(unpacker, false) && read_archive_kind(unpacker->bytes) == ARCHIVE_CPIO) {
            *feed = (struct feed){.bytes = unpacker->bytes};
            return begin_archive(members);
        }
    }
    return fail(members->source.failure, "the %s data %s", archive_kind_name(members->kind),
                complaint);
}

/* Whether the list at the end is another zip's: one that was appended, or one that is stored in a
 * zip that was cut after it. libarchive would give that one's members alone. */
static bool ends_with_another_zip(const struct feed *feed)
{
    struct zip_place place;

    return find_zip(feed, true, &place) && place.start > 0;
}

static bool open_zip(struct members *members, const struct zip_place *place)
{
    if (place && place->is_split)
        return fail(members->source.failure,
                    "is the last part of a split zip; join the parts with zip -s 0 first");
    if (!feed_make_seekable(&members->feed, MAX_HELD_ZIP))
        return false;
    if (place) {
        members->feed.start = place->start;
        members->feed.end = place->end;
    } else if (members->feed.can_seek && ends_with_another_zip(&members->feed)) {
        members->feed.file = NULL;
        members->feed.can_seek = false;
    }
    return !has_failed(members->source.failure) && begin_archive(members);
}

static bool open_7z(struct members *members)
{
    if (!feed_make_seekable(&members->feed, MAX_HELD_7Z))
        return false;
    if (!members->feed.can_seek)
        return fail(members->source.failure, "is a 7z archive of more than 256 MiB, which can be "
                                             "searched only as a file of its own");
    return is_7z_over_limit(&members->feed)
               ? fail(members->source.failure, "the 7z data " OVER_LIMIT_TEXT)
               : begin_archive(members);
}

bool members_open(struct members *members, enum archive_kind kind, struct reader *bytes,
                  const struct zip_place *place)
{
    uint64_t payload = 0;

    *members = (struct members){
        .source = {.failure = bytes->source->failure, .is_member = true},
        .library = load_libarchive(bytes->source->failure),
        .kind = kind,
        .feed = {.bytes = bytes},
    };
    if (!members->library)
        return false;
    if (kind == ARCHIVE_RPM)
        return find_rpm_payload(bytes, &payload) &&
               begin_cpio_at(members, payload, "has a payload of a kind that cannot be read");
    return kind == ARCHIVE_ZIP  ? open_zip(members, place)
           : kind == ARCHIVE_7Z ? open_7z(members)
                                : begin_archive(members);
}

/* ---- Damage, and the end ---- */

/* Opens the archive afresh, and goes to the header after the damaged member's. */
static bool recover(struct members *members)
{
    struct archive_entry *entry = NULL;

    /* In the other kinds, a member fails only where the bytes end, and one error is enough. */
    if (members->feed.bytes->is_broken ||
        (members->kind != ARCHIVE_ZIP && members->kind != ARCHIVE_7Z))
        return !members->data.is_fault_reported && report_damage(members);
    if (!members->feed.can_seek || members->recoveries++ == MAX_RECOVERIES)
        return fail(members->source.failure, "cannot be read past the damage");
    members->is_broken = !begin_archive(members);
    for (uint64_t header = 1; !members->is_broken && header <= members->headers; header++) {
        if (members->library->read_next_header(members->archive, &entry) == ARCHIVE_FATAL)
            return report_damage(members);
        if (header == members->last_with_data && members->retried_header == members->headers + 1) {
            begin_member_data(members, entry);
            fetch_block(members);
        }
    }
    return !members->is_broken || report_damage(members);
}

/* libarchive reads a link's target along with its header, where a stall is fatal. It cannot stall
 * if the member before has been begun, so recover() is told to do that, once for each link. */
static bool retry_link(struct members *members)
{
    if (!may_have_stalled(members) || members->retried_header == members->headers)
        return false;
    members->retried_header = members->headers--;
    members->is_broken = true;
    return true;
}

/* If libarchive has just failed on the header of a zip's member, notes the place for recover(). */
static bool note_bad_header(struct members *members)
{
    const uint64_t offset = used_offset(members);

    if (!last_error_has(members, "Damaged Zip archive") ||
        !feed_hide_header(&members->feed, offset))
        return false;
    members->is_broken = true;
    fail(members->source.failure, "the header of the zip member at offset %" PRIu64 " is damaged",
         offset);
    return true;
}

/* libarchive takes any piece of a block at the end of a tar for a header that was cut. */
static bool has_only_padding_left(const struct members *members)
{
    const struct feed *const feed = &members->feed;

    return last_error_has(members, "Truncated tar archive") && !feed->bytes->is_broken &&
           used_offset(members) >= feed->zeros_from && used_offset(members) < feed->position;
}

/* libarchive stops at a cpio's trailer, but zeros and more archives may follow. */
static bool begin_next_cpio(struct members *members)
{
    struct reader *const bytes = members->feed.bytes;

    for (uint64_t offset = used_offset(members); reach_bytes(bytes, offset, 1); offset++) {
        if (*window_at(&bytes->window, offset) != 0)
            return begin_cpio_at(members, offset, "is followed by other data");
    }
    return false;
}

/* Moves the offset on to where these four bytes next stand. Returns false if they never do. */
static bool reach_signature(struct reader *bytes, uint64_t *offset, const char *signature)
{
    for (; reach_bytes(bytes, *offset, 4); ++*offset) {
        if (memcmp(window_at(&bytes->window, *offset), signature, 4) == 0)
            return true;
    }
    return false;
}

/* Read from its front, a zip ends for libarchive where its list begins. Another may follow the
 * record that ends the list. */
static bool begin_next_zip(struct members *members)
{
    struct feed *const feed = &members->feed;

    feed->start = used_offset(members);
    return reach_signature(feed->bytes, &feed->start, "PK\5\6") &&
           reach_signature(feed->bytes, &feed->start, "PK\3\4") && begin_archive(members);
}

/* A 7z ends with its list, whose place and size stand in its first bytes. Zeros may pad it. */
static bool has_data_after_7z(const struct feed *feed)
{
    enum { LIST_OFFSET = 12, LIST_SIZE = 20 };
    uint8_t bytes[4096] = {0};

    feed_peek(feed, 0, bytes, EMPTY_7Z_SIZE);

    uint64_t offset = EMPTY_7Z_SIZE + load_little_endian_64(bytes + LIST_OFFSET) +
                      load_little_endian_64(bytes + LIST_SIZE);
    for (size_t size = 0; (size = feed_peek(feed, offset, bytes, sizeof bytes)) > 0;
         offset += size) {
        if (bytes[0] != 0 || memcmp(bytes, bytes + 1, size - 1) != 0)
            return true;
    }
    return false;
}

/* Checks what libarchive takes for the end. Returns whether more members follow after all. */
static bool goes_on_after_end(struct members *members)
{
    const struct feed *const feed = &members->feed;

    /* A 7z whose writer was interrupted has data but no list, and is an empty one to libarchive.
     * And an ar that is cut in a header is one that ends there. */
    if ((members->kind == ARCHIVE_7Z && members->headers == 1 && feed->end > EMPTY_7Z_SIZE) ||
        (is_ar(members) && used_offset(members) < feed->position))
        return report_damage(members);
    if (members->kind == ARCHIVE_7Z && has_data_after_7z(feed))
        return fail(members->source.failure, "the 7z data is followed by other data");
    if (members->kind == ARCHIVE_ZIP && !feed->can_seek)
        return begin_next_zip(members);
    return is_cpio(members) && begin_next_cpio(members);
}

/* ---- From one member to the next ---- */

static bool is_file(const struct members *members, struct archive_entry *entry)
{
    const struct libarchive *const library = members->library;
    const unsigned type = library->entry_filetype(entry);
    const bool has_data = library->entry_size(entry) > 0;

    /* An ar keeps its tables of symbols and of long names as members. */
    if (is_ar(members)) {
        const char *const path = library->entry_pathname(entry);

        return !path || (strcmp(path, "/") != 0 && strcmp(path, "//") != 0 &&
                         strcmp(path, "/SYM64/") != 0 && strncmp(path, "__.SYMDEF", 9) != 0);
    }
    if (type == AE_IFDIR || type == AE_IFLNK)
        return false;
    /* What was packed from a pipe has the pipe's type. In a 7z, libarchive also makes a type of
     * Windows' attributes. */
    return has_data || members->kind == ARCHIVE_7Z ||
           (type == AE_IFREG && !library->entry_hardlink(entry));
}

static enum next_member begin_member(struct members *members, struct archive_entry *entry)
{
    const char *const path = members->library->entry_pathname(entry);
    struct buffer *const name = &members->name;

    begin_member_data(members, entry);
    if (members->data.stated_size > 0)
        members->last_with_data = members->headers;
    name->size = 0;
    put_string(name, members->feed.bytes->source->name);
    put_string(name, "!/");

    const size_t start = name->size;
    if (path && members->kind == ARCHIVE_ZIP)
        put_zip_name(name, path);
    else
        put_string(name, path ? path : "(unnamed)");
    put_byte(name, '\0');
    if (name->failed) {
        fail_with_errno(members->source.failure, ENOMEM);
        return MEMBERS_ENDED;
    }
    members->source.name = (const char *)name->data;
    members->path = members->source.name + start;
    return MEMBER_READY;
}

static enum next_member meet_fatal_header(struct members *members)
{
    if (note_bad_header(members))
        return MEMBERS_DAMAGED;
    if (!has_only_padding_left(members))
        report_damage(members);
    return MEMBERS_ENDED;
}

static enum next_member read_header(struct members *members)
{
    for (struct archive_entry *entry = NULL; !members->is_broken || recover(members);) {
        const int result = members->library->read_next_header(members->archive, &entry);
        /* After a damaged header, tar is tried again block by block, and one error is enough. */
        const bool is_repeat = members->is_resyncing && result == ARCHIVE_RETRY;

        members->headers++;
        members->is_resyncing = result == ARCHIVE_RETRY;
        if (result == ARCHIVE_FATAL && retry_link(members))
            continue;
        /* After damage in a cpio, libarchive only warns, though it may have passed sound members.
         */
        if (result == ARCHIVE_FATAL ||
            (result == ARCHIVE_WARN && last_error_has(members, "before finding valid header")))
            return meet_fatal_header(members);
        if (result == ARCHIVE_EOF && !goes_on_after_end(members))
            break;
        if (result == ARCHIVE_EOF || is_repeat)
            continue;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) {
            report_damage(members);
            return MEMBERS_DAMAGED;
        }
        if (is_file(members, entry))
            return begin_member(members, entry);
    }
    return MEMBERS_ENDED;
}

enum next_member members_next(struct members *members)
{
    const locale_t previous = uselocale(members->library->utf8);
    const enum next_member next = read_header(members);

    uselocale(previous);
    return next;
}

void members_close(struct members *members)
{
    /* Every file of a tree comes here. */
    if (!members->feed.bytes)
        return;
    free_archive(members->archive);
    feed_free(&members->feed);
    unpacker_close(&members->unpacked_payload);
    unpacker_free(&members->unpacked_payload);
    buffer_free(&members->name);
    *members = (struct members){0};
}
