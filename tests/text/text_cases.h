/* Cases made of the characters that are hardest to get right. */
#ifndef KMPX_TESTS_TEXT_CASES_H
#define KMPX_TESTS_TEXT_CASES_H

#include "text_model.h"

enum { FLAG_COMBINATIONS = 1 << 10, MAX_CASE_TEXT = 100000 };

/* Returns a number below `bound`: a random one, or the fuzzer's. */
typedef size_t (*chooser)(size_t bound);

/* Takes a number below FLAG_COMBINATIONS. */
unsigned flag_combination(size_t index);

/* The text has at most `text_size` bytes. The case is valid until the next is made. */
const struct text_case *make_text_case(chooser choose, unsigned flags, size_t text_size);

#endif
