#include "support/hostile.h"

#include "base.h"
#include "support/check.h"

void fill_random(uint8_t *bytes, size_t size, const char *alphabet, size_t letters)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)alphabet[random_below(letters)];
}

void repeat_start(uint8_t *bytes, size_t size, size_t period)
{
    for (size_t i = period; i < size; i++)
        bytes[i] = bytes[i - period];
}

size_t nth_string(size_t number, uint8_t *bytes, const char *alphabet, size_t letters)
{
    size_t size = 0;
    for (; number > 0; number = (number - 1) / letters)
        bytes[size++] = (uint8_t)alphabet[(number - 1) % letters];
    return size;
}

void shuffle_case(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (is_ascii_letter(bytes[i]) && random_below(2))
            bytes[i] ^= CASE_BIT;
}

/* Each Fibonacci word is the one before it followed by the one before that. */
static void fill_fibonacci(uint8_t *text, size_t size)
{
    for (size_t i = 0, length = 2, previous = 1; i < size; i++) {
        if (i == length + previous) {
            previous = length;
            length = i;
        }
        text[i] = i < 2 ? (uint8_t)('a' + i) : text[i - length];
    }
}

static void make_text(enum family family, size_t size, uint8_t *text, size_t text_size)
{
    memset(text, 'a', text_size);
    if (family == FLAWED_PATTERN || family == FLAWED_TEXT)
        for (size_t i = 1; i < text_size; i += 2)
            text[i] = 'b';
    if (family == THUE_MORSE)
        for (size_t i = 0; i < text_size; i++)
            text[i] = (uint8_t)('a' + count_bits(i) % 2);
    if (family == FIBONACCI)
        fill_fibonacci(text, text_size);
    if (family == TWO_LETTERS || family == NEAR_MISSES)
        fill_random(text, text_size, "ab", 2);
    if (family == NEAR_MISSES)
        repeat_start(text, text_size, size);
}

void make_hostile(enum family family, uint8_t *pattern, size_t size, uint8_t *text,
                  size_t text_size)
{
    make_text(family, size, text, text_size);
    memcpy(pattern, text + random_below(text_size - size + 1), size);
    if (family == ODD_BYTE_LAST)
        pattern[size - 1] = 'b';
    if (family == ODD_BYTE_FIRST)
        pattern[0] = 'b';
    if (family == ODD_BYTE_MIDDLE)
        pattern[size / 2] = 'b';
    if (family == FLAWED_PATTERN)
        pattern[size - 1 - size / 8] ^= 'a' ^ 'b';
    if (family == FLAWED_TEXT || family == SHORT_RUNS || family == NEAR_MISSES)
        for (size_t i = size - 1; i < text_size; i += size - random_below(size / 4 + 1))
            text[i] ^= 'a' ^ 'b';
}
