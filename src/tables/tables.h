/*
 * What the table templates share. A file that includes them defines `symbol`, the type of one
 * symbol; `symbols`, the public type of a string; and PUBLIC(name), the public name.
 *
 * Each table is its textbook loop, run a block at a time. In real text nearly every entry is below
 * SHALLOW, and such entries depend on only SHALLOW symbols. So a pass with no branches, which
 * compilers vectorise, fills those in first, and the textbook step runs only for the deep ones.
 */
#ifndef KMPX_TABLES_TABLES_H
#define KMPX_TABLES_TABLES_H

#include <kmpx.h>

#include "base.h"

/* In DNA, the worst of real texts, one entry in 256 is this deep. */
enum { SHALLOW = 4 };

/* Long enough to fill vectors, and short enough that most blocks have no deep entry. */
enum { TABLE_BLOCK = 32 };

/* Left to itself, clang puts only four bytes in a vector. Where it cannot do as asked, as under a
 * sanitizer, the loop is only slower, which is not worth a warning. */
#if defined(__clang__) && !defined(__OPTIMIZE_SIZE__) && (defined(__SSE2__) || defined(__ARM_NEON))
#pragma clang diagnostic ignored "-Wpass-failed"
#define AS_PRAGMA(text) _Pragma(#text)
#define IN_FULL_VECTORS(type) AS_PRAGMA(clang loop vectorize_width(16 / sizeof(type)))
#else
#define IN_FULL_VECTORS(type)
#endif

ALWAYS_INLINE kmpx_status check_table(const void *string, size_t size, const void *table)
{
    if (size > 0 && (string == NULL || table == NULL))
        return KMPX_INVALID_ARGUMENT;
    return size > KMPX_MAX_TABLE_SIZE ? KMPX_TOO_LARGE : KMPX_OK;
}

#endif
