#include "encode.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* So many characters are tested for ASCII at once, and then narrowed by vector instructions. */
enum { BLOCK_LENGTH = 8 };

/* Scripts alternate too often for a branch to be predicted, so each size is worked out and one is
 * picked by masks. The first byte is the lowest of the word. */
ALWAYS_INLINE uint8_t *encode_character(uint32_t c, uint8_t *out)
{
    const uint32_t last = c & 0x3f, middle = c >> 6 & 0x3f;
    const uint32_t in_two = 0x80c0 | c >> 6 | last << 8;
    const uint32_t in_three = 0x8080e0 | c >> 12 | middle << 8 | last << 16;
    const uint32_t needs_two = c >= 0x80, needs_three = c >= 0x800, needs_four = c >= 0x10000;
    uint32_t word = c ^ ((c ^ in_two) & -needs_two) ^ ((in_two ^ in_three) & -needs_three);

    if (needs_four)
        word = 0x808080f0 | c >> 18 | (c >> 12 & 0x3f) << 8 | middle << 16 | last << 24;
#if PY_BIG_ENDIAN
    word = __builtin_bswap32(word);
#endif
    memcpy(out, &word, sizeof word);
    return out + 1 + needs_two + needs_three + needs_four;
}

ALWAYS_INLINE bool is_ascii_block(const uint8_t *block, size_t width)
{
    const uint64_t beyond_ascii = width == 1   ? UINT64_C(0x8080808080808080)
                                  : width == 2 ? UINT64_C(0xff80ff80ff80ff80)
                                               : UINT64_C(0xffffff80ffffff80);
    uint64_t all = 0;

    for (size_t at = 0; at < BLOCK_LENGTH * width; at += sizeof all) {
        uint64_t word;

        memcpy(&word, block + at, sizeof word);
        all |= word;
    }
    return (all & beyond_ascii) == 0;
}

ALWAYS_INLINE size_t encode_of_width(const uint8_t *restrict data, size_t width, size_t length,
                                     uint8_t *restrict out)
{
    uint8_t *end = out;

    for (; length >= BLOCK_LENGTH; length -= BLOCK_LENGTH, data += BLOCK_LENGTH * width) {
        if (is_ascii_block(data, width)) {
            for (size_t i = 0; i < BLOCK_LENGTH; i++)
                end[i] = (uint8_t)load_unit_at(data, width, i);
            end += BLOCK_LENGTH;
        } else {
            for (size_t i = 0; i < BLOCK_LENGTH; i++)
                end = encode_character(load_unit_at(data, width, i), end);
        }
    }
    for (size_t i = 0; i < length; i++)
        end = encode_character(load_unit_at(data, width, i), end);
    return (size_t)(end - out);
}

size_t encode_units(const struct units *units, size_t start, size_t length, uint8_t *out)
{
    const uint8_t *const data = units->data + start * units->width;

    if (units->width == 1)
        return encode_of_width(data, 1, length, out);
    if (units->width == 2)
        return encode_of_width(data, 2, length, out);
    return encode_of_width(data, 4, length, out);
}
