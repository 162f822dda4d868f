#include "encode.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* A loop that is unrolled first is no longer vectorized. */
#define KEEP_AS_LOOP _Pragma("GCC unroll 1")

#define LITTLE_ENDIAN_16(value) (PY_BIG_ENDIAN ? __builtin_bswap16(value) : (value))

static uint8_t *encode_character(uint32_t c, uint8_t *out)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned continuations = (unsigned)(c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

    *out++ = (uint8_t)(leads[continuations] | c >> 6 * continuations);
    while (continuations-- > 0)
        *out++ = (uint8_t)(0x80 | (c >> 6 * continuations & 0x3f));
    return out;
}

/* Takes characters below U+10000. Scripts alternate too often for a branch to be predicted, so each
 * character is stored as four bytes, and the next one overwrites those that it did not need. */
ALWAYS_INLINE uint8_t *encode_mixed_block(const uint16_t *block, size_t length, uint8_t *out)
{
    uint8_t bytes[BLOCK_LENGTH][4];
    uint16_t sizes[BLOCK_LENGTH];

    for (size_t i = 0; i < BLOCK_LENGTH; i++) {
        const uint16_t c = block[i], last = 0x80 | (c & 0x3f);
        const uint16_t in_two = (uint16_t)(0xc0 | c >> 6 | last << 8);
        const uint16_t in_three = (uint16_t)(0x80e0 | c >> 12 | (c << 2 & 0x3f00));
        const uint16_t first_two = c < 0x80 ? c : c < 0x800 ? in_two : in_three;
        const uint16_t pairs[2] = {LITTLE_ENDIAN_16(first_two), LITTLE_ENDIAN_16(last)};

        memcpy(bytes[i], &pairs[0], 2);
        memcpy(bytes[i] + 2, &pairs[1], 2);
        sizes[i] = (uint16_t)(1 + (c >= 0x80) + (c >= 0x800));
    }
    for (size_t i = 0; i < length; out += sizes[i++])
        memcpy(out, bytes[i], sizeof bytes[i]);
    return out;
}

/* Reads a whole block, and encodes its first `length` characters. */
ALWAYS_INLINE uint8_t *encode_block(const uint8_t *data, size_t width, size_t length, uint8_t *out)
{
    uint16_t block[BLOCK_LENGTH], low_bits = 0;
    uint32_t high_bits = 0;

    KEEP_AS_LOOP
    for (size_t i = 0; i < BLOCK_LENGTH; i++) {
        const uint32_t c = load_unit_at(data, width, i);

        block[i] = (uint16_t)c;
        low_bits |= (uint16_t)c;
        high_bits |= c >> 16;
    }
    if (high_bits > 0) {
        for (size_t i = 0; i < length; i++)
            out = encode_character(load_unit_at(data, width, i), out);
        return out;
    }
    if (low_bits >= 0x80)
        return encode_mixed_block(block, length, out);
    KEEP_AS_LOOP
    for (size_t i = 0; i < BLOCK_LENGTH; i++)
        out[i] = (uint8_t)block[i];
    return out + length;
}

ALWAYS_INLINE size_t encode_of_width(const uint8_t *data, size_t width, size_t length, uint8_t *out)
{
    union {
        uint16_t narrow[BLOCK_LENGTH];
        uint32_t wide[BLOCK_LENGTH];
    } padded = {.wide = {0}};
    uint8_t *end = out;

    for (; length >= BLOCK_LENGTH; length -= BLOCK_LENGTH, data += BLOCK_LENGTH * width)
        end = encode_block(data, width, BLOCK_LENGTH, end);
    memcpy(&padded, data, length * width);
    return (size_t)(encode_block((const uint8_t *)&padded, width, length, end) - out);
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
