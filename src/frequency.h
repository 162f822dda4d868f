#ifndef KMPX_FREQUENCY_H
#define KMPX_FREQUENCY_H

#include <stdint.h>

/* A first guess at how often a byte occurs, in parts per thousand of a text that uses it at all.
 * The patterns, and then the text itself, correct it. */
uint32_t kmpx_usual_per_mille(uint8_t byte);

#endif
