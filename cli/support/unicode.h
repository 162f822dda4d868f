/* What the search needs to know of Unicode. The tables are utf8proc's. */
#ifndef CLI_SUPPORT_UNICODE_H
#define CLI_SUPPORT_UNICODE_H

#include "support/buffer.h"

#include <kmpx.h>

/* Unicode's simple case folding. */
int32_t fold_case(int32_t code_point);

/* Whether some other character folds to the same. It may say so of one that has no such twin. */
bool has_case(int32_t code_point);

/* A letter, a digit or an underscore, as for grep -w; or a mark, which is part of its letter. */
bool is_word_character(int32_t code_point);

/* Whether the number is a character that is assigned, and is neither a control nor private. */
bool is_graphic(uint32_t number);

enum normal_form { COMPOSED, DECOMPOSED };

/* These append valid UTF-8 in another form. Text with dozens of marks in a row keeps its own. */
void put_normalized(struct buffer *out, kmpx_bytes text, enum normal_form form);
void put_as_utf16le(struct buffer *out, kmpx_bytes text);

enum letter_case { LOWER_CASE, UPPER_CASE };

/* Appends valid UTF-8 in one case, as far as that leaves its folding the same. */
void put_in_case(struct buffer *out, kmpx_bytes text, enum letter_case letter_case);

/* Appends valid UTF-16LE as UTF-8. */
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

/* A code unit of UTF-16 or UTF-32. */
static inline uint32_t load_unit(const uint8_t *bytes, size_t size, bool is_big_endian)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | bytes[is_big_endian ? i : size - 1 - i];
    return unit;
}

#endif
