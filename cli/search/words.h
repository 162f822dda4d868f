/* Whether a match is a whole word: as in grep, no part of a word may touch it on either side. */
#ifndef CLI_SEARCH_WORDS_H
#define CLI_SEARCH_WORDS_H

#include "support/window.h"

enum word_unit { WORD_OF_UTF8, WORD_OF_BYTES, WORD_OF_UTF16LE };

/* The window holds the character on that side of the offset, if the input has one. */
bool is_after_word(const struct window *window, uint64_t offset, enum word_unit unit);
bool is_before_word(const struct window *window, uint64_t offset, enum word_unit unit);

#endif
