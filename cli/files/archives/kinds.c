#include "files/archives/kinds.h"

#include "text/base/unicode.h"

#include <ctype.h>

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

/* Text can begin with cpio's number too, but then has no name after it that ends with a NUL. */
static bool is_ascii_cpio(const uint8_t *head, size_t size)
{
    enum { SHORTEST_HEADER_SIZE = 76 };
    size_t digits = 0;

    while (digits < min_size(size, SHORTEST_HEADER_SIZE) && isxdigit(head[digits]))
        digits++;
    return digits == SHORTEST_HEADER_SIZE && memchr(head, 0, min_size(size, TAR_HEADER_SIZE));
}

/* Two bytes prove little, so the first name must have the size that is stated for it. */
static bool is_binary_cpio(const uint8_t *head, size_t size)
{
    enum { NAME_SIZE_OFFSET = 20, HEADER_SIZE = 26 };

    if (size <= HEADER_SIZE)
        return false;

    const size_t name_size = load_unit(head + NAME_SIZE_OFFSET, 2, head[0] == 0x71);
    return name_size > 1 && name_size <= size - HEADER_SIZE &&
           memchr(head + HEADER_SIZE, 0, name_size) == head + HEADER_SIZE + name_size - 1;
}

/* The third byte has the width of the longest code, and a flag in its top bit. */
static bool has_code_width(const uint8_t *head, size_t size)
{
    return size > 2 && (head[2] & 0x7f) >= 9 && (head[2] & 0x7f) <= 16;
}

/* A signature of mere letters could begin a text, which would have no NUL just after it. */
static bool has_early_nul(const uint8_t *head, size_t size)
{
    return memchr(head, 0, min_size(size, 16)) != NULL;
}

#define BYTES(string) string, sizeof(string) - 1

static const struct signature {
    char bytes[22];
    uint8_t size;
    enum archive_kind kind;
    bool (*confirms)(const uint8_t *head, size_t size); /* Null if the bytes are proof enough. */
} signatures[] = {
    {BYTES("PK\3\4"), ARCHIVE_ZIP, NULL},
    {BYTES("PK\5\6"), ARCHIVE_ZIP, NULL},
    /* These two mark a zip that was to be split, even if one part was then enough. */
    {BYTES("PK\7\10PK"), ARCHIVE_ZIP, NULL},
    {BYTES("PK00PK\3\4"), ARCHIVE_ZIP, NULL},
    {BYTES("7z\xbc\xaf\x27\x1c"), ARCHIVE_7Z, NULL},
    {BYTES("!<arch>\ndebian-binary"), ARCHIVE_DEB, NULL},
    {BYTES("!<arch>\n"), ARCHIVE_AR, NULL},
    {BYTES("07070"), ARCHIVE_CPIO, is_ascii_cpio},
    {BYTES("\xc7\x71"), ARCHIVE_CPIO, is_binary_cpio},
    {BYTES("\x71\xc7"), ARCHIVE_CPIO, is_binary_cpio},
    {BYTES("\xed\xab\xee\xdb"), ARCHIVE_RPM, has_early_nul},
    {BYTES("BZ3v1"), ARCHIVE_BZIP3, has_early_nul},
    {BYTES("MSCF\0\0\0\0"), ARCHIVE_CAB, NULL},
    {BYTES("\x1f\x9d"), ARCHIVE_COMPRESS, has_code_width},
    {BYTES("LRZI\0"), ARCHIVE_LRZIP, NULL},
    {BYTES("LZIP\1"), ARCHIVE_LZIP, NULL},
    {BYTES("\x89LZO\0\r\n\x1a\n"), ARCHIVE_LZOP, NULL},
    {BYTES("Rar!\x1a\7"), ARCHIVE_RAR, NULL},
    {BYTES("\xff\6\0\0sNaPpY"), ARCHIVE_SNAPPY, NULL},
    {BYTES("hsqs"), ARCHIVE_SQUASHFS, has_early_nul},
    {BYTES("MSWIM\0\0\0"), ARCHIVE_WIM, NULL},
    {BYTES("xar!\0"), ARCHIVE_XAR, NULL},
    {BYTES("7kSt\xa0\x31\x83\xd3"), ARCHIVE_ZPAQ, NULL},
};

enum archive_kind archive_kind_of(const struct window *head)
{
    const size_t size = (size_t)head->end;

    assert(head->start == 0);
    /* A tar begins with a file's name, which could look like any signature. */
    if (size >= TAR_HEADER_SIZE && is_tar_header(head->data))
        return ARCHIVE_TAR;
    for (size_t i = 0; size > 0 && i < sizeof signatures / sizeof *signatures; i++) {
        const struct signature *const signature = &signatures[i];

        if (head->data[0] == (uint8_t)signature->bytes[0] && size >= signature->size &&
            memcmp(head->data, signature->bytes, signature->size) == 0 &&
            (!signature->confirms || signature->confirms(head->data, size)))
            return signature->kind;
    }
    return NO_ARCHIVE;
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

static const struct {
    const char *name, *phrase;
} words[] = {
    [NO_ARCHIVE] = {"plain", "no archive"},
    [ARCHIVE_TAR] = {"tar", "a tar archive"},
    [ARCHIVE_ZIP] = {"zip", "a zip archive"},
    [ARCHIVE_7Z] = {"7z", "a 7z archive"},
    [ARCHIVE_AR] = {"ar", "an ar archive"},
    [ARCHIVE_DEB] = {"deb", "a deb package"},
    [ARCHIVE_CPIO] = {"cpio", "a cpio archive"},
    [ARCHIVE_RPM] = {"rpm", "an rpm package"},
    [ARCHIVE_BZIP3] = {"bzip3", "packed with bzip3"},
    [ARCHIVE_CAB] = {"cab", "a cab archive"},
    [ARCHIVE_COMPRESS] = {"compress", "packed with compress (.Z)"},
    [ARCHIVE_LRZIP] = {"lrzip", "packed with lrzip"},
    [ARCHIVE_LZIP] = {"lzip", "packed with lzip"},
    [ARCHIVE_LZOP] = {"lzop", "packed with lzop"},
    [ARCHIVE_RAR] = {"rar", "a rar archive"},
    [ARCHIVE_SNAPPY] = {"snappy", "packed with snappy"},
    [ARCHIVE_SQUASHFS] = {"squashfs", "a squashfs image"},
    [ARCHIVE_WIM] = {"wim", "a wim image"},
    [ARCHIVE_XAR] = {"xar", "a xar archive"},
    [ARCHIVE_ZPAQ] = {"zpaq", "a zpaq archive"},
};

const char *archive_kind_name(enum archive_kind kind)
{
    return words[kind].name;
}

const char *archive_kind_phrase(enum archive_kind kind)
{
    return words[kind].phrase;
}
