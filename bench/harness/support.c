#include "harness/support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fail(const char *format, ...)
{
    fflush(stdout);
    fputs("kmpx-bench: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(2);
}

void *allocate(size_t count, size_t size)
{
    void *const memory = calloc(count, size);
    if (!memory)
        fail("out of memory");
    return memory;
}

/* SplitMix64. */
size_t random_below(uint64_t *state, size_t bound)
{
    uint64_t bits = *state += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return (size_t)((bits ^ (bits >> 31)) % bound);
}
