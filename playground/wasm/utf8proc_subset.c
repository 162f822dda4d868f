/*
 * The four functions of utf8proc that the sentences need. Systems do not ship that library for
 * WebAssembly, and its tables are larger than the whole page.
 */
#include "unicode_runs.h"

#include <utf8proc.h>

static struct unicode_run run_of(utf8proc_int32_t codepoint)
{
    size_t low = 0, high = unicode_run_count;

    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (unicode_runs[middle].first <= codepoint)
            low = middle;
        else
            high = middle;
    }
    return unicode_runs[low];
}

utf8proc_category_t utf8proc_category(utf8proc_int32_t codepoint)
{
    return (utf8proc_category_t)run_of(codepoint).category;
}

int utf8proc_charwidth(utf8proc_int32_t codepoint)
{
    return (int)run_of(codepoint).width;
}

utf8proc_ssize_t utf8proc_encode_char(utf8proc_int32_t codepoint, utf8proc_uint8_t *dst)
{
    static const uint8_t lead_marks[] = {0x00, 0xc0, 0xe0, 0xf0};
    const int last = (codepoint >= 0x80) + (codepoint >= 0x800) + (codepoint >= 0x10000);

    for (int at = last; at > 0; at--, codepoint >>= 6)
        dst[at] = (uint8_t)(0x80 | (codepoint & 0x3f));
    dst[0] = (uint8_t)(lead_marks[last] | codepoint);
    return last + 1;
}

/* It reads only the engine's own sentences, which are valid UTF-8. */
utf8proc_ssize_t utf8proc_iterate(const utf8proc_uint8_t *str, utf8proc_ssize_t strlen,
                                  utf8proc_int32_t *codepoint_ref)
{
    static const uint8_t lead_bits[] = {0x7f, 0x1f, 0x0f, 0x07};
    const int last = (str[0] >= 0xc0) + (str[0] >= 0xe0) + (str[0] >= 0xf0);

    if (last >= strlen)
        return UTF8PROC_ERROR_INVALIDUTF8;
    *codepoint_ref = str[0] & lead_bits[last];
    for (int at = 1; at <= last; at++)
        *codepoint_ref = *codepoint_ref << 6 | (str[at] & 0x3f);
    return last + 1;
}
