/* Holds every way of searching to the model, with each buffer against a guard page. */
#ifndef KMPX_TESTS_ORACLE_H
#define KMPX_TESTS_ORACLE_H

#include "support/model.h"

enum { FLAG_COMBINATIONS = 8 };

enum chunking {
    RANDOM_CHUNKS, /* the input whole, and cut at random a few times over */
    EVERY_SPLIT    /* also in two at every position */
};

/* The caller frees it. */
kmpx_matcher *compile_problem(const struct problem *problem);

void check_matcher(const kmpx_matcher *matcher, const struct problem *problem,
                   enum chunking chunking);

void check_problem(const struct problem *problem, enum chunking chunking);

#endif
