#include "encodings/bytes.h"

#include "text/base/utf8.h"

enum { ESCAPE = 0x1b, SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f };

/* All of an ASCII file passes through this file, so its loops are written for the compiler to
 * vectorise. A block is long enough to hide the test of its result. */
enum { BLOCK_SIZE = 512, MAX_ESCAPE_SIZE = 4 };

/* Nonzero for a binary byte. Bells, backspaces, shifts, escapes and DOS's end mark are text. */
static inline uint8_t binary_flag(uint8_t byte)
{
    return (uint8_t)(((uint8_t)(byte - 0x01) < 6) | ((uint8_t)(byte - 0x10) < 10) |
                     ((uint8_t)(byte - 0x1c) < 4) | (byte == 0x7f));
}

bool has_binary_byte(const uint8_t *bytes, size_t size)
{
    enum { STEP_SIZE = 64 };
    uint8_t found = 0;
    size_t at = 0;

    for (; size - at >= STEP_SIZE && !found; at += STEP_SIZE) {
        for (size_t i = 0; i < STEP_SIZE; i++)
            found |= binary_flag(bytes[at + i]);
    }
    for (; at < size && !found; at++)
        found = binary_flag(bytes[at]);
    return found;
}

bool is_binary_data(const uint8_t *bytes, size_t size)
{
    return memchr(bytes, 0, size) && has_binary_byte(bytes, size);
}

/* Each calls in a set of other characters, which are written with ASCII's bytes. Each has '$' as
 * its second byte or 'I' as its third, which block_may_shift() relies on. */
static const struct escape {
    const char *bytes;
    enum reading reading;
} escapes[] = {
    {"\033$B", AS_ISO_2022_JP},  {"\033$@", AS_ISO_2022_JP},    {"\033(I", AS_ISO_2022_JP},
    {"\033$(D", AS_ISO_2022_JP}, {"\033$(O", AS_ISO_2022_JP_3}, {"\033$(Q", AS_ISO_2022_JP_3},
    {"\033$)C", AS_ISO_2022_KR}, {"\033$)A", AS_ISO_2022_CN},   {0},
};

/* The escape that the bytes begin with, or are cut short in; or null. */
static const struct escape *escape_at(const uint8_t *bytes, size_t size)
{
    for (const struct escape *escape = escapes; bytes[0] == ESCAPE && escape->bytes; escape++) {
        if (memcmp(bytes, escape->bytes, min_size(size, strlen(escape->bytes))) == 0)
            return escape;
    }
    return NULL;
}

/* A coloured log has other escapes in every block, and must not be slow for that. */
static inline __attribute__((always_inline)) bool block_may_shift(const uint8_t *block)
{
    uint8_t found = 0;

    for (size_t i = 0; i < BLOCK_SIZE; i++)
        found |=
            (uint8_t)((block[i] == SHIFT_OUT) |
                      ((block[i] == ESCAPE) & ((block[i + 1] == '$') | (block[i + 2] == 'I'))));
    return found;
}

/* The length of the whole blocks at the start that have no shift, and no byte with these bits. */
static inline __attribute__((always_inline)) size_t pass_blocks(const uint8_t *bytes, size_t size,
                                                                uint8_t barred_bits)
{
    size_t at = 0;

    for (; size - at >= BLOCK_SIZE + MAX_ESCAPE_SIZE; at += BLOCK_SIZE) {
        uint8_t least = UINT8_MAX, bits = 0;

        for (size_t i = 0; i < BLOCK_SIZE; i++) {
            const uint8_t distance = (uint8_t)(bytes[at + i] - SHIFT_OUT);

            least = distance < least ? distance : least;
            bits |= bytes[at + i];
        }
        if (bits & barred_bits || (least <= ESCAPE - SHIFT_OUT && block_may_shift(bytes + at)))
            break;
    }
    return at;
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static size_t pass_blocks_avx2(const uint8_t *bytes, size_t size,
                                                               uint8_t barred_bits)
{
    return pass_blocks(bytes, size, barred_bits);
}

__attribute__((target("avx512bw"))) static size_t
pass_blocks_avx512(const uint8_t *bytes, size_t size, uint8_t barred_bits)
{
    return pass_blocks(bytes, size, barred_bits);
}
#endif

static const uint64_t ones = UINT64_C(0x0101010101010101);

/* Nonzero if any of a word's eight bytes is this one. */
static uint64_t holds_byte(uint64_t word, uint8_t byte)
{
    word ^= byte * ones;
    return (word - ones) & ~word & 0x80 * ones;
}

/* Whether eight bytes have none of these bits, and nothing that could begin a shift. */
static bool is_calm_word(const uint8_t *bytes, uint8_t barred_bits)
{
    uint64_t word = 0;

    memcpy(&word, bytes, sizeof word);
    return !((word & barred_bits * ones) | holds_byte(word, ESCAPE) | holds_byte(word, SHIFT_OUT));
}

static size_t prefix_without(const uint8_t *bytes, size_t size, uint8_t barred_bits)
{
    for (size_t at = 0; at < size;) {
        for (const size_t end = min_size(at + sizeof(uint64_t), size); at < end; at++) {
            if (bytes[at] & barred_bits || bytes[at] == SHIFT_OUT ||
                escape_at(bytes + at, size - at))
                return at;
        }
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx512vbmi"))
            at += pass_blocks_avx512(bytes + at, size - at, barred_bits);
        else if (__builtin_cpu_supports("avx2"))
            at += pass_blocks_avx2(bytes + at, size - at, barred_bits);
        else
#endif
            at += pass_blocks(bytes + at, size - at, barred_bits);
        for (const size_t end = min_size(at + BLOCK_SIZE, size);
             at + sizeof(uint64_t) <= end && is_calm_word(bytes + at, barred_bits);)
            at += sizeof(uint64_t);
    }
    return size;
}

size_t plain_prefix(const uint8_t *bytes, size_t size)
{
    return prefix_without(bytes, size, 0x80);
}

bool may_shift(const uint8_t *bytes, size_t size)
{
    return prefix_without(bytes, size, 0) < size;
}

/* Whether what follows a shift out could be pairs of Korean. A terminal uses the same shift for
 * drawing frames, but only with small letters. */
static bool is_shifted_korean(const uint8_t *bytes, size_t size, bool is_korean_named)
{
    size_t at = 0;
    bool is_frame = !is_korean_named;

    for (; at + 1 < size && bytes[at] > ' ' && bytes[at + 1] > ' '; at += 2)
        is_frame &= bytes[at] >= '_' && bytes[at + 1] >= '_';
    return at > 0 && !is_frame && (at + 1 >= size || bytes[at] == SHIFT_IN || bytes[at] == ' ');
}

enum reading iso_2022_reading(kmpx_bytes line, bool is_korean_named)
{
    const uint8_t *const bytes = line.data;

    for (size_t at = 0; (at += prefix_without(bytes + at, line.size - at, 0)) < line.size; at++) {
        const struct escape *const escape = escape_at(bytes + at, line.size - at);

        if (escape && strlen(escape->bytes) <= line.size - at)
            return escape->reading;
        if (bytes[at] == SHIFT_OUT &&
            is_shifted_korean(bytes + at + 1, line.size - at - 1, is_korean_named))
            return AS_ISO_2022_KR;
    }
    return AS_UTF8;
}

bool ends_shifted(kmpx_bytes line)
{
    const uint8_t *const shift = kmpx_memrmem(line.data, line.size, "\033$", 2);
    const size_t rest = shift ? line.size - (size_t)(shift - (const uint8_t *)line.data) : 0;

    return shift && !kmpx_memmem(shift, rest, "\033(", 2);
}

size_t last_safe_cut(const uint8_t *bytes, size_t size)
{
    for (size_t at = size; at >= MAX_ESCAPE_SIZE; at--) {
        /* No character of several bytes has one below '0', or two of ASCII's in a row. */
        if ((bytes[at - 1] < '0' || (bytes[at - 1] | bytes[at - 2]) <= INT8_MAX) &&
            !memchr(bytes + at - (MAX_ESCAPE_SIZE - 1), ESCAPE, MAX_ESCAPE_SIZE - 1))
            return at;
    }
    return size - unfinished_tail(bytes, size);
}

/* Whether any of the eight bytes ends a line. */
static bool has_line_end(const uint8_t *bytes)
{
    uint64_t word = 0;

    memcpy(&word, bytes, sizeof word);
    return holds_byte(word, 0) | holds_byte(word, '\n');
}

size_t start_of_line(const uint8_t *bytes, size_t at)
{
    while (at >= sizeof(uint64_t) && !has_line_end(bytes + at - sizeof(uint64_t)))
        at -= sizeof(uint64_t);
    while (at > 0 && !ends_line(bytes[at - 1]))
        at--;
    return at;
}

size_t end_of_line(const uint8_t *bytes, size_t size, size_t at)
{
    while (size - at >= sizeof(uint64_t) && !has_line_end(bytes + at))
        at += sizeof(uint64_t);
    while (at < size && !ends_line(bytes[at++]))
        continue;
    return at;
}
