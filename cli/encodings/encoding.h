/* Encodings by name, and writing text in them. */
#ifndef CLI_ENCODINGS_ENCODING_H
#define CLI_ENCODINGS_ENCODING_H

#include "text/base/buffer.h"

#include <iconv.h>
#include <kmpx.h>

enum { MAX_ENCODING_NAME_SIZE = 40 };

struct encoding {
    char name[MAX_ENCODING_NAME_SIZE]; /* As iconv knows it. Empty where none is chosen. */
    size_t unit_size;                  /* 2 or 4 for UTF-16 or UTF-32, and otherwise 1. */
    bool is_big_endian;
    bool has_open_order; /* Named without a byte order, which the text must tell. */
    bool is_lenient;     /* It is a guess, so the common extensions are read too. */
};

extern const struct encoding utf8_encoding;

struct encoding wide_encoding(size_t unit_size, bool is_big_endian);

/* Returns false if iconv does not know the name. "auto" gives no choice. */
bool look_up_encoding(struct encoding *encoding, const char *name);

static inline bool is_chosen(const struct encoding *encoding)
{
    return encoding->name[0] != '\0';
}

static inline bool is_same_encoding(const struct encoding *a, const struct encoding *b)
{
    return strcmp(a->name, b->name) == 0;
}

/* Whether a byte begins a character of two: in Shift_JIS, or else in GBK, Big5 and CP949. */
static inline bool is_first_byte(uint8_t byte, bool is_shift_jis)
{
    if (is_shift_jis)
        return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
    return byte >= 0x81 && byte <= 0xfe;
}

/* Whether a byte can end such a character. */
static inline bool is_second_byte(uint8_t byte)
{
    return byte >= 0x40 && byte != 0x7f && byte != 0xff;
}

/* Null if iconv cannot convert between the two. */
iconv_t open_converter(const char *to, const char *from);

/* Null is allowed. */
void close_converter(iconv_t converter);

/* Converts a whole text. Returns false, having appended nothing, if that would lose any of it. */
bool put_converted(struct buffer *out, iconv_t converter, kmpx_bytes text);

#endif
