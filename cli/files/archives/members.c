#include "files/archives/members.h"

#include "files/archives/libarchive.h"
#include "files/file_source.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    BUFFER_SIZE = 64 * 1024,
    /* Zip and 7z list their members at the end, so one that comes as a stream is held in
     * memory. A larger zip is read from the front instead, which 7z does not allow. */
    MAX_HELD_ZIP = 32 << 20,
    MAX_HELD_7Z = 256 << 20
};

/* libarchive gives up on a zip at a damaged header, though the list at the end says where the next
 * is. So it is shown this in that place: the header of an empty member with a one-letter name. */
static const uint8_t blank_zip_header[31] = {'P', 'K', 3, 4, [26] = 1, [30] = 'x'};

/* ---- The archive's bytes, for libarchive ---- */

static uint64_t archive_size(const struct members *members)
{
    return members->file ? members->file->source.size : members->bytes->window.end;
}

static la_ssize_t read_file(struct members *members, uint64_t until, const void **bytes)
{
    const size_t size = (size_t)min_offset(
        min_offset(archive_size(members), until) - members->position, BUFFER_SIZE);

    *bytes = members->buffer;
    if (!file_source_read_at(members->file, members->buffer, size, members->position)) {
        fail(members->source.failure, "cannot be read, or changed while it was");
        return ARCHIVE_FATAL;
    }
    members->position += size;
    return (la_ssize_t)size;
}

static la_ssize_t give_bytes(struct archive *archive, void *context, const void **bytes)
{
    struct members *const members = context;
    const struct window *const window = &members->bytes->window;
    uint64_t until = UINT64_MAX;

    (void)archive;
    for (size_t i = 0; i < members->bad_header_count; i++) {
        const uint64_t start = members->bad_headers[i];

        if (start > members->position) {
            until = min_offset(until, start);
        } else if (members->position - start < sizeof blank_zip_header) {
            *bytes = blank_zip_header + (members->position++ - start);
            return 1;
        }
    }
    if (members->file)
        return read_file(members, until, bytes);
    if (members->position == window->end && !window->is_last &&
        !reader_advance(members->bytes, window->end))
        return ARCHIVE_FATAL;

    const size_t size = (size_t)(min_offset(window->end, until) - members->position);
    *bytes = window_at(window, members->position);
    members->position += size;
    return (la_ssize_t)size;
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t offset, int whence)
{
    struct members *const members = context;
    const uint64_t size = archive_size(members);
    const uint64_t target = (whence == SEEK_SET   ? 0
                             : whence == SEEK_CUR ? members->position
                                                  : size) +
                            (uint64_t)offset;

    (void)archive;
    if (target > size)
        return ARCHIVE_FATAL;
    members->position = target;
    return (la_int64_t)target;
}

static bool can_seek(const struct members *members)
{
    return members->file || members->is_held;
}

/* ---- Reading it ---- */

static bool report_damage(struct members *members)
{
    const char *const reason = members->library->error_string(members->archive);
    const char *const kind = archive_kind_name(members->kind);

    /* Some of its messages end with a line feed. */
    return reason ? fail(members->source.failure, "the %s data cannot be read: %.*s", kind,
                         (int)strcspn(reason, "\n"), reason)
                  : fail(members->source.failure, "the %s data is damaged or truncated", kind);
}

static bool read_member(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct members *const members = (struct members *)source;

    if (members->is_encrypted)
        return fail(source->failure, "is encrypted");

    const la_ssize_t result =
        members->is_drained ? 0 : members->library->read_data(members->archive, bytes, capacity);
    *size = result > 0 ? (size_t)result : 0;
    members->has_unpacked = true;
    members->is_broken = result == ARCHIVE_FATAL || (result < 0 && members->kind == ARCHIVE_7Z);
    /* libarchive before 3.8.2 can leave out the hole at the end of a sparse member. */
    members->is_drained = result == 0;
    if (members->is_drained) {
        *size = (size_t)min_offset(members->unread, capacity);
        memset(bytes, 0, *size);
    }
    members->unread -= min_offset(members->unread, *size);
    return result >= 0 || report_damage(members);
}

static bool begin_archive(struct members *members)
{
    const struct libarchive *const library = members->library;
    struct archive *const archive = members->archive = library->read_new();

    members->position = 0;
    members->has_unpacked = false;
    if (!archive)
        return fail_with_errno(members->source.failure, ENOMEM);
    (members->kind == ARCHIVE_TAR   ? library->read_support_format_tar
     : members->kind == ARCHIVE_ZIP ? library->read_support_format_zip
                                    : library->read_support_format_7zip)(archive);
    /* Without this, a tar that follows another would be passed over in silence. */
    if (members->kind == ARCHIVE_TAR)
        library->read_set_options(archive, "read_concatenated_archives");
    library->read_set_read_callback(archive, give_bytes);
    if (can_seek(members))
        library->read_set_seek_callback(archive, seek);
    library->read_set_callback_data(archive, members);
    return library->read_open1(archive) == ARCHIVE_OK || report_damage(members);
}

static bool hold_archive(struct members *members)
{
    const struct window *const window = &members->bytes->window;
    const uint64_t limit = members->kind == ARCHIVE_ZIP ? MAX_HELD_ZIP : MAX_HELD_7Z;

    while (!window->is_last && window->end <= limit) {
        if (!reader_advance(members->bytes, 0))
            return false;
    }
    members->is_held = window->is_last;
    return members->is_held || members->kind == ARCHIVE_ZIP ||
           fail(members->source.failure, "is a 7z archive of more than 256 MiB, which can be "
                                         "searched only as a file of its own");
}

bool members_open(struct members *members, enum archive_kind kind, struct reader *bytes)
{
    struct file_source *const file = bytes->source->file;

    *members = (struct members){
        .source = {read_member, .failure = bytes->source->failure, .is_member = true},
        .library = load_libarchive(bytes->source->failure),
        .kind = kind,
        .bytes = bytes,
        .file = kind != ARCHIVE_TAR && file && file->can_seek ? file : NULL,
    };
    if (!members->library)
        return false;
    if (members->file && !(members->buffer = malloc(BUFFER_SIZE)))
        return fail_with_errno(members->source.failure, ENOMEM);
    return (kind == ARCHIVE_TAR || members->file || hold_archive(members)) &&
           begin_archive(members);
}

/* Opens the archive afresh, and goes to the header after the damaged member's. */
static bool recover(struct members *members)
{
    struct archive_entry *entry = NULL;

    /* A tar's member fails where the bytes end, which has been reported. */
    if (members->bytes->is_broken || members->kind == ARCHIVE_TAR)
        return false;
    if (!can_seek(members) || members->recoveries++ == MAX_RECOVERIES)
        return fail(members->source.failure, "cannot be read past the damage");
    members->library->read_free(members->archive);
    members->is_broken = !begin_archive(members);
    for (uint64_t i = 0; !members->is_broken && i < members->headers; i++)
        members->is_broken =
            members->library->read_next_header(members->archive, &entry) == ARCHIVE_FATAL &&
            !report_damage(members);
    return !members->is_broken;
}

static bool name_member(struct members *members, const char *path)
{
    struct buffer *const name = &members->name;

    name->size = 0;
    put_string(name, members->bytes->source->name);
    put_string(name, "!/");

    const size_t start = name->size;
    put_string(name, path ? path : "(unnamed)");
    put_byte(name, '\0');
    if (name->failed)
        return fail_with_errno(members->source.failure, ENOMEM);
    members->source.name = (const char *)name->data;
    members->path = members->source.name + start;
    return true;
}

/* If libarchive has just failed on the header of a zip's member, notes the place for recover(). */
static bool note_bad_header(struct members *members)
{
    const char *const reason = members->library->error_string(members->archive);
    const uint64_t offset = (uint64_t)members->library->filter_bytes(members->archive, 0);

    if (!can_seek(members) || !reason || !strstr(reason, "Damaged Zip archive") ||
        members->bad_header_count == MAX_RECOVERIES ||
        offset + sizeof blank_zip_header > archive_size(members))
        return false;
    members->bad_headers[members->bad_header_count++] = offset;
    members->is_broken = true;
    fail(members->source.failure, "the header of the zip member at offset %" PRIu64 " is damaged",
         offset);
    return true;
}

/* A 7z whose writer was interrupted has data but no list, and is an empty one to libarchive. */
static void check_end(struct members *members)
{
    enum { EMPTY_7Z_SIZE = 32 };

    if (members->kind == ARCHIVE_7Z && members->headers == 1 &&
        archive_size(members) > EMPTY_7Z_SIZE)
        report_damage(members);
}

static void begin_member(struct members *members, struct archive_entry *entry)
{
    const la_int64_t size = members->library->entry_size(entry);

    members->unread = members->kind == ARCHIVE_TAR && size > 0 ? (uint64_t)size : 0;
    members->is_drained = false;
    members->is_encrypted = members->library->entry_is_encrypted(entry) > 0;
    /* Once it has unpacked any of a 7z, libarchive skips a member by unpacking that too. */
    members->is_broken =
        members->is_encrypted && members->kind == ARCHIVE_7Z && members->has_unpacked;
}

static enum next_member read_header(struct members *members)
{
    const struct libarchive *const library = members->library;

    for (struct archive_entry *entry = NULL; !members->is_broken || recover(members);) {
        const int result = library->read_next_header(members->archive, &entry);
        /* After a damaged header, tar is tried again block by block, and one error is enough. */
        const bool is_repeat = members->is_resyncing && result == ARCHIVE_RETRY;

        members->headers++;
        members->is_resyncing = result == ARCHIVE_RETRY;
        if (result == ARCHIVE_EOF) {
            check_end(members);
            break;
        }
        if (result == ARCHIVE_FATAL && note_bad_header(members))
            return MEMBERS_DAMAGED;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN && !is_repeat) {
            report_damage(members);
            return result == ARCHIVE_FATAL ? MEMBERS_ENDED : MEMBERS_DAMAGED;
        }
        if (is_repeat || library->entry_filetype(entry) != AE_IFREG ||
            (library->entry_hardlink(entry) && library->entry_size(entry) == 0))
            continue;
        begin_member(members, entry);
        return name_member(members, library->entry_pathname(entry)) ? MEMBER_READY : MEMBERS_ENDED;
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
    if (members->archive)
        members->library->read_free(members->archive);
    free(members->buffer);
    buffer_free(&members->name);
    *members = (struct members){0};
}
