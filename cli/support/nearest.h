/* Guesses which name a mistyped word was meant to be. */
#ifndef CLI_SUPPORT_NEAREST_H
#define CLI_SUPPORT_NEAREST_H

#include <stddef.h>

/* To begin, set `word` and `size`, and zero the rest. */
struct nearest {
    const char *word;
    size_t size;
    const char *meaning; /* Of the nearest name so far, or null if none is near enough. */
    size_t rank;
};

/* Weighs one name, in any case. Of two that are as near, the first is kept. */
void consider_name(struct nearest *nearest, const char *name, const char *meaning);

#endif
