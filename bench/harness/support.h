/* Failure, memory and seeded randomness for the whole benchmark. */
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include <stddef.h>
#include <stdint.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)

/* Prints one line and exits with status 2. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Zeroed memory, never null. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* A number below `bound`. Any value of `*state` is a good seed. */
size_t random_below(uint64_t *state, size_t bound);

#endif
