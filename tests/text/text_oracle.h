/* Compares the library with the model, by every way of asking it. */
#ifndef KMPX_TESTS_TEXT_ORACLE_H
#define KMPX_TESTS_TEXT_ORACLE_H

#include "text_model.h"

kmpx_status compile_case(const struct text_case *of, kmpx_text_matcher **out);

/* A short text is cut at every place, and a long one at random. Returns the count of matches. */
size_t check_text_case(const struct text_case *of, const kmpx_text_matcher *matcher);

#endif
