/* Runs of bytes in a range, taken a vector at a time. Lines are too short to pay for a call. */
#ifndef CLI_LOCATE_BYTE_RUNS_H
#define CLI_LOCATE_BYTE_RUNS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Holds a byte if, with only `kept_bits`, it is from `first` to `last`. */
struct byte_range {
    uint8_t first, last, kept_bits;
};

/* A width that every instruction set has. */
typedef uint8_t byte_vector __attribute__((vector_size(16)));

/* The place in memory of a word's first byte that is not 0. There is one. */
static inline size_t first_set_byte(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return (size_t)__builtin_clzll(word) / 8;
#else
    return (size_t)__builtin_ctzll(word) / 8;
#endif
}

/*
 * The length of the run that the text starts with. Unless `copy` is null it gets the run, with only
 * the kept bits; all of its `size` bytes may be written.
 */
static inline size_t take_run(const uint8_t *text, size_t size, struct byte_range range,
                              uint8_t *copy)
{
    const uint8_t width = (uint8_t)(range.last - range.first);
    size_t at = 0;

    for (byte_vector bytes; size - at >= sizeof bytes; at += sizeof bytes) {
        uint64_t halves[2];

        memcpy(&bytes, text + at, sizeof bytes);
        bytes &= range.kept_bits;
        if (copy)
            memcpy(copy + at, &bytes, sizeof bytes);

        const byte_vector outside = (byte_vector)(bytes - range.first > width);
        memcpy(halves, &outside, sizeof halves);
        if (halves[0] | halves[1])
            return at + (halves[0] ? first_set_byte(halves[0]) : 8 + first_set_byte(halves[1]));
    }
    for (; at < size && (uint8_t)((text[at] & range.kept_bits) - range.first) <= width; at++) {
        if (copy)
            copy[at] = text[at] & range.kept_bits;
    }
    return at;
}

#endif
