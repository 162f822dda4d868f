#include "files/archives/zip_name.h"

#include "text/base/utf8.h"

#include <errno.h>
#include <iconv.h>

/* Appends all of the name, or else nothing. */
static bool put_converted(struct buffer *out, const char *name, const char *encoding)
{
    enum { MAX_GROWTH = 3 };
    size_t in_left = strlen(name), out_left = MAX_GROWTH * in_left;

    if (!buffer_reserve(out, out_left))
        return false;

    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        out->failed |= errno == ENOMEM;
        return false;
    }

    char *in = (char *)name, *end = (char *)out->data + out->size;
    const bool is_converted = iconv(converter, &in, &in_left, &end, &out_left) != (size_t)-1;
    iconv_close(converter);
    if (is_converted)
        out->size = (size_t)(end - (char *)out->data);
    return is_converted;
}

/* The format prescribes CP437, but Chinese Windows writes GBK. The accented letters of the first
 * are 0x80 to 0xa5 and 0xe1, and the common characters of the second begin from 0xb0 on. */
static const char *likely_encoding(const char *name)
{
    for (const uint8_t *byte = (const uint8_t *)name; *byte; byte++) {
        if (*byte > 0xa5 && *byte != 0xe1)
            return "GBK";
    }
    return "CP437";
}

void put_zip_name(struct buffer *out, const char *name)
{
    const size_t size = strlen(name), start = out->size;

    if (utf8_prefix((const uint8_t *)name, size) == size ||
        !(put_converted(out, name, likely_encoding(name)) || put_converted(out, name, "CP437"))) {
        put_bytes(out, name, size);
        return;
    }
    /* Some writers part folders with backslashes. libarchive mends only the names it can read. */
    for (size_t i = strchr(name, '/') ? out->size : start; i < out->size; i++)
        out->data[i] = out->data[i] == '\\' ? '/' : out->data[i];
}
