/* What the search needs to know of Unicode. The tables are utf8proc's. */
#ifndef TEXT_BASE_UNICODE_H
#define TEXT_BASE_UNICODE_H

#include "text/base/buffer.h"

#include <kmpx.h>

/* Unicode's simple case folding. */
int32_t fold_case(int32_t code_point);

/* The first character from `first` on that folding may change, or else `end`. */
int32_t next_with_folding(int32_t first, int32_t end);

/* Whether some other character folds to the same. It may say so of one that has no such twin. */
bool has_case(int32_t code_point);

/* A letter, a digit or an underscore, as for grep -w; or a mark, which is part of its letter. */
bool is_word_character(int32_t code_point);

/* Another rule for which characters beyond ASCII are part of a word, such as a locale's. */
typedef bool word_test(int32_t code_point);

/* By that rule, or with null by the usual one. */
static inline bool is_word_by(word_test *test, int32_t code_point)
{
    return test && code_point > INT8_MAX ? test(code_point) : is_word_character(code_point);
}

bool is_han_or_kana(int32_t code_point);

/*
 * Whether `next` belongs to the character that `previous` is the last part of so far: it is an
 * accent or another mark that combines, or the two compose, as do the letters of a Hangul syllable.
 * Nothing joins a control character or a byte that is not UTF-8.
 */
bool joins_previous(int32_t previous, int32_t next);

static inline bool may_be_joined(int32_t code_point)
{
    return code_point >= ' ';
}

/* The length of the text's start in which no joiner begins: no character that could join another.
 * It stops before a last character that is unfinished. */
size_t joiner_free_prefix(const uint8_t *text, size_t size);

/* No character before this one joins another. */
enum { FIRST_JOINER = 0x300 };

enum normal_form { COMPOSED, DECOMPOSED };

/* Appends text in a normal form. Text with dozens of marks in a row keeps its own. */
void put_normalized(struct buffer *out, kmpx_bytes text, enum normal_form form);

enum letter_case { LOWER_CASE, UPPER_CASE };

/* Appends text in one case, as far as that leaves its folding the same. */
void put_in_case(struct buffer *out, kmpx_bytes text, enum letter_case letter_case);

/* A code unit of UTF-16 or UTF-32. */
static inline uint32_t load_unit(const uint8_t *bytes, size_t size, bool is_big_endian)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | bytes[is_big_endian ? i : size - 1 - i];
    return unit;
}

#endif
