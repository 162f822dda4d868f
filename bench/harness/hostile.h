/* Inputs made to defeat filters and to make restarting searchers quadratic. */
#ifndef BENCH_HOSTILE_H
#define BENCH_HOSTILE_H

#include <stddef.h>
#include <stdint.h>

/* Room for a text of n bytes and a pattern of m, where 2 <= m <= n. */
typedef struct {
    uint8_t *text, *pattern;
    size_t n, m;
    uint64_t seed;
} hostile_input;

typedef struct {
    const char *name;
    void (*fill)(const hostile_input *input);
} hostile_family;

/* Ends with a null name. */
extern const hostile_family hostile_families[];

void fill_with_two_letters(uint8_t *text, size_t size, uint64_t *random);

#endif
