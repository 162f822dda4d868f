/* Reads the fuzzer's bytes as a recipe, since a few of them must make long, repetitive input. */
#ifndef KMPX_FUZZ_PROBLEM_H
#define KMPX_FUZZ_PROBLEM_H

#include "base.h"
#include "fuzz.h"
#include "support/oracle.h"

enum { MAX_FUZZED_PATTERNS = 40, MAX_FUZZED_PATTERN_SIZE = 600, MAX_FUZZED_TEXT_SIZE = 24000 };

struct limits {
    size_t patterns, pattern_size, text_size;
};

/* Picks a kernel too. The problem lasts until the next call. */
struct problem take_problem(struct supply *supply, struct limits limits);

#endif
