/* A string that is traced. Its symbols are code points or raw bytes, and it does not own them. */
#ifndef LEARN_SEQUENCE_H
#define LEARN_SEQUENCE_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_TRACE_SYMBOLS = 2000 };

struct sequence {
    const uint32_t *symbols;
    size_t size;
};

static inline struct sequence slice(struct sequence string, size_t start, size_t size)
{
    return (struct sequence){string.symbols + start, size};
}

#endif
