#include "encodings/head.h"

#include "encodings/wide.h"
#include "text/base/character.h"

/* UTF-32LE comes before UTF-16LE, whose mark begins its own. */
static const struct mark {
    const char *bytes;
    size_t size, unit_size;
    bool is_big_endian;
} marks[] = {
    {UTF8_MARK, UTF8_MARK_SIZE, 1, false},
    {"\xff\xfe\0\0", 4, 4, false},
    {"\0\0\xfe\xff", 4, 4, true},
    {"\xff\xfe", 2, 2, false},
    {"\xfe\xff", 2, 2, true},
    {0},
};

bool may_become_mark(kmpx_bytes start)
{
    for (const struct mark *mark = marks; mark->bytes; mark++) {
        if (start.size < mark->size && memcmp(start.data, mark->bytes, start.size) == 0)
            return true;
    }
    return false;
}

/* With `unit_size` not 0, only such marks count. */
static struct head read_mark(kmpx_bytes bytes, size_t unit_size)
{
    for (const struct mark *mark = marks; mark->bytes; mark++) {
        if (bytes.size >= mark->size && memcmp(bytes.data, mark->bytes, mark->size) == 0 &&
            (unit_size == 0 || unit_size == mark->unit_size))
            return (struct head){mark->unit_size == 1
                                     ? utf8_encoding
                                     : wide_encoding(mark->unit_size, mark->is_big_endian),
                                 .mark_size = mark->size};
    }
    return (struct head){.encoding.unit_size = 1};
}

bool is_head_in_doubt(kmpx_bytes start, const struct encoding *named)
{
    return (!is_chosen(named) || named->has_open_order) && read_mark(start, 0).mark_size == 0 &&
           !is_clearly_narrow(start.data, start.size);
}

static struct head read_named_head(kmpx_bytes bytes, bool is_whole, const struct encoding *named)
{
    struct head head = read_mark(bytes, named->unit_size);

    if (named->has_open_order ? head.mark_size > 0 || (detect_wide(bytes.data, bytes.size, is_whole,
                                                                   &head.encoding) &&
                                                       head.encoding.unit_size == named->unit_size)
                              : is_same_encoding(&head.encoding, named))
        return head;
    return (struct head){.encoding = *named};
}

struct head read_head(kmpx_bytes bytes, bool is_whole, const struct encoding *named,
                      bool looks_for_wide)
{
    if (is_chosen(named))
        return read_named_head(bytes, is_whole, named);

    struct head head = read_mark(bytes, 0);
    const uint8_t *const rest = (const uint8_t *)bytes.data + head.mark_size;
    const size_t rest_size = bytes.size - head.mark_size;

    if (head.mark_size > 0 && belies_mark(rest, rest_size, &head.encoding))
        return (struct head){utf8_encoding, .mixes_widths = head.encoding.unit_size == 2 &&
                                                            opens_with_wide_line(rest, rest_size)};
    head.mixes_widths =
        looks_for_wide && head.encoding.unit_size == 1 && turns_wide(bytes.data, bytes.size);
    if (head.mixes_widths)
        head.encoding = utf8_encoding;
    else if (looks_for_wide && head.mark_size == 0)
        head.may_be_wide = !detect_wide(bytes.data, bytes.size, is_whole, &head.encoding) &&
                           is_whole && may_be_bare_utf16(bytes.data, bytes.size);
    return head;
}
