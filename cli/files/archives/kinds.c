#include "files/archives/kinds.h"

enum { TAR_HEADER_SIZE = 512, TAR_NAME_SIZE = 100, CHECKSUM_OFFSET = 148, CHECKSUM_SIZE = 8 };

/* The oldest tar has no signature, but every header has its own sum, in octal. */
static bool is_tar_header(const uint8_t *header)
{
    const uint8_t *digit = header + CHECKSUM_OFFSET;
    const uint8_t *const end = digit + CHECKSUM_SIZE;
    unsigned stated = 0, sum = 0;

    /* Every file of a tree comes here, and text is dismissed at once. */
    if (!memchr(header, 0, TAR_HEADER_SIZE))
        return false;
    while (digit < end && *digit == ' ')
        digit++;
    for (; digit < end && *digit >= '0' && *digit <= '7'; digit++)
        stated = 8 * stated + (unsigned)(*digit - '0');
    for (size_t i = 0; i < TAR_HEADER_SIZE; i++)
        sum += i - CHECKSUM_OFFSET < CHECKSUM_SIZE ? ' ' : header[i];
    return stated == sum;
}

static bool starts_with(const struct window *head, const char *signature)
{
    return head->end >= strlen(signature) && memcmp(head->data, signature, strlen(signature)) == 0;
}

enum archive_kind archive_kind_of(const struct window *head)
{
    assert(head->start == 0);
    if (starts_with(head, "PK\3\4") || starts_with(head, "PK\5\6"))
        return ARCHIVE_ZIP;
    if (starts_with(head, "7z\xbc\xaf\x27\x1c"))
        return ARCHIVE_7Z;
    return head->end >= TAR_HEADER_SIZE && is_tar_header(head->data) ? ARCHIVE_TAR : NO_ARCHIVE;
}

enum archive_kind read_archive_kind(struct reader *bytes)
{
    const struct window *const head = &bytes->window;

    reader_fill(bytes, 0, TAR_HEADER_SIZE);
    /* A line of text on a live pipe is not kept waiting, since a tar begins with a file's name. */
    while (head->end < TAR_HEADER_SIZE && !head->is_last && archive_kind_of(head) == NO_ARCHIVE &&
           !memchr(head->data, '\n', min_size((size_t)head->end, TAR_NAME_SIZE)) &&
           reader_advance(bytes, 0))
        continue;
    return archive_kind_of(head);
}

const char *archive_kind_name(enum archive_kind kind)
{
    return kind == ARCHIVE_TAR ? "tar" : kind == ARCHIVE_ZIP ? "zip" : "7z";
}
