#ifndef KMPX_FREQUENCY_H
#define KMPX_FREQUENCY_H

#include <stdint.h>

extern const uint8_t kmpx_usual_frequencies[256];

/* A first guess at how often a byte occurs, in parts per thousand of a text that uses it at all.
 * The patterns, and then the text itself, correct it. */
static inline uint32_t kmpx_usual_per_mille(uint8_t byte)
{
    return kmpx_usual_frequencies[byte];
}

#endif
