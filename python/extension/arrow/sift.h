/*
 * A search of one short row costs mostly its setting up. But rows usually lie one after another in
 * a buffer, so one search of a whole run of them settles most: a row that no match touches has
 * none, and a row that holds a whole match has one. Nothing here needs the GIL.
 */
#ifndef PYTHON_ARROW_SIFT_H
#define PYTHON_ARROW_SIFT_H

#include "source.h"

enum { MAX_SIFTED_ROWS = 1024 };

enum verdict { ROW_UNSURE, ROW_HAS_NONE, ROW_HAS_MATCH };

/* Sets the verdicts that it can, in an array that starts as ROW_UNSURE. */
void sift_rows(const kmpx_matcher *matcher, const struct row *rows, size_t count,
               uint8_t *verdicts);

#endif
