#include "files/archives/member_data.h"

#include "files/archives/memory_limit.h"

bool report_damage(struct members *members)
{
    const char *const reason = members->library->error_string(members->archive);
    const char *const kind = archive_kind_name(members->kind);

    /* Some of its messages end with a line feed. */
    return reason ? fail(members->source.failure, "the %s data cannot be read: %.*s", kind,
                         (int)strcspn(reason, "\n"), reason)
                  : fail(members->source.failure, "the %s data is damaged or truncated", kind);
}

bool last_error_has(const struct members *members, const char *words)
{
    const char *const reason = members->library->error_string(members->archive);

    return reason && strstr(reason, words);
}

uint64_t used_offset(const struct members *members)
{
    return members->feed.start + (uint64_t)members->library->filter_bytes(members->archive, 0);
}

bool may_have_stalled(const struct members *members)
{
    return last_error_has(members, "Truncated 7-Zip file body");
}

static int ask_for_block(struct members *members)
{
    struct member_data *const data = &members->data;
    const void *block = NULL;
    size_t size = 0;
    la_int64_t offset = 0;
    const int result = members->library->read_data_block(members->archive, &block, &size, &offset);

    /* A warning is of a wrong checksum or size, and comes with the last block. */
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
        return result;
    if (offset < 0 || (uint64_t)offset < data->given)
        return ARCHIVE_FAILED;
    data->block = block;
    data->block_size = size;
    data->block_offset = (uint64_t)offset;
    return result;
}

void fetch_block(struct members *members)
{
    struct member_data *const data = &members->data;

    data->result = ask_for_block(members);
    /* After a stall, libarchive fills its buffer when it is asked again. */
    if (data->result == ARCHIVE_FATAL && data->given == 0 && may_have_stalled(members))
        data->result = ask_for_block(members);
    /* It leaves a zip's LZMA decoder no room after the last byte, and so may never see the mark
     * that ends the data. That is always so if the member is empty. */
    if (data->result == ARCHIVE_FATAL && data->given == data->stated_size &&
        last_error_has(members, "lzma unknown error"))
        data->result = ARCHIVE_EOF;
    /* Before 3.8.2, it can leave out the hole at the end of a sparse member. */
    if (data->result == ARCHIVE_EOF && members->kind == ARCHIVE_TAR &&
        data->stated_size != UINT64_MAX)
        data->block_offset = max_offset(data->given, data->stated_size);
    members->has_unpacked = true;
    members->is_broken =
        data->result == ARCHIVE_FATAL || (data->result < 0 && members->kind == ARCHIVE_7Z);
}

/* Gives what is at hand of a hole, or else of the block after it. */
static size_t give_data(struct member_data *data, uint8_t *bytes, size_t capacity)
{
    const uint64_t hole = data->block_offset - data->given;
    const size_t size = (size_t)min_offset(hole > 0 ? hole : data->block_size, capacity);

    if (hole > 0) {
        memset(bytes, 0, size);
    } else if (size > 0) {
        memcpy(bytes, data->block, size);
        data->block += size;
        data->block_size -= size;
        data->block_offset += size;
    }
    data->given += size;
    return size;
}

static bool read_member(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct members *const members = (struct members *)source;
    struct member_data *const data = &members->data;

    if (data->refusal)
        return fail(source->failure, "%s", data->refusal);
    for (*size = 0; *size < capacity;) {
        const size_t given = give_data(data, bytes + *size, capacity - *size);

        *size += given;
        if (given == 0 && data->result != ARCHIVE_OK)
            break;
        if (given == 0)
            fetch_block(members);
    }
    if (*size > 0 || data->result == ARCHIVE_EOF)
        return true;
    data->is_fault_reported = true;
    return report_damage(members);
}

static const char *refusal_of_zip_member(const struct members *members, struct archive_entry *entry)
{
    const struct libarchive *const library = members->library;

    /* libarchive would pass it off as empty. */
    if (library->entry_filetype(entry) != AE_IFREG)
        return "has data but is marked as a device or a socket, so it cannot be read";
    return members->data.stated_size > MAX_DECODER_MEMORY &&
                   is_zip_member_over_limit(&members->feed, used_offset(members),
                                            library->format_name(members->archive))
               ? "the zip data " OVER_LIMIT_TEXT
               : NULL;
}

void begin_member_data(struct members *members, struct archive_entry *entry)
{
    const struct libarchive *const library = members->library;
    const bool is_encrypted = library->entry_is_encrypted(entry) > 0;
    const bool has_size = library->entry_size_is_set(entry) && library->entry_size(entry) >= 0;

    members->source.read = read_member;
    members->data = (struct member_data){
        .stated_size = has_size ? (uint64_t)library->entry_size(entry) : UINT64_MAX,
        .result = ARCHIVE_OK,
    };
    if (is_encrypted)
        members->data.refusal = "is encrypted";
    else if (members->kind == ARCHIVE_ZIP)
        members->data.refusal = refusal_of_zip_member(members, entry);
    /* Once it has unpacked any of a 7z, libarchive skips a member by unpacking that too. */
    members->is_broken = is_encrypted && members->kind == ARCHIVE_7Z && members->has_unpacked;
}
