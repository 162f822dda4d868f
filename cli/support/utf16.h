/* UTF-16, to and from UTF-8. */
#ifndef CLI_SUPPORT_UTF16_H
#define CLI_SUPPORT_UTF16_H

#include "text/base/unicode.h"

/* Each appends valid text in the other form. */
void put_as_utf16le(struct buffer *out, kmpx_bytes text);
void put_from_utf16le(struct buffer *out, kmpx_bytes text);

static inline bool is_surrogate(uint32_t unit)
{
    return unit >= 0xd800 && unit <= 0xdfff;
}

static inline bool are_surrogate_pair(uint32_t first, uint32_t second)
{
    return first >> 10 == 0xd800 >> 10 && second >> 10 == 0xdc00 >> 10;
}

static inline uint32_t join_surrogates(uint32_t first, uint32_t second)
{
    return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

#endif
