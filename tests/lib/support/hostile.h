/* Generators of test input, above all the kinds that make a filter or a naive loop quadratic. */
#ifndef KMPX_TESTS_HOSTILE_H
#define KMPX_TESTS_HOSTILE_H

#include <stddef.h>
#include <stdint.h>

enum family {
    ALL_SAME,
    ODD_BYTE_LAST,
    ODD_BYTE_FIRST,
    ODD_BYTE_MIDDLE,
    FLAWED_PATTERN,
    FLAWED_TEXT,
    SHORT_RUNS,
    NEAR_MISSES,
    FIBONACCI,
    THUE_MORSE,
    TWO_LETTERS,
    FAMILY_COUNT
};

/* The pattern is not empty, and no longer than the text. */
void make_hostile(enum family family, uint8_t *pattern, size_t size, uint8_t *text,
                  size_t text_size);

void fill_random(uint8_t *bytes, size_t size, const char *alphabet, size_t letters);

/* Repeats the first `period` bytes through the rest. */
void repeat_start(uint8_t *bytes, size_t size, size_t period);

/* Writes the `number`th string over the alphabet, shortest first, and returns its length. */
size_t nth_string(size_t number, uint8_t *bytes, const char *alphabet, size_t letters);

/* Flips the case of letters at random. */
void shuffle_case(uint8_t *bytes, size_t size);

#endif
