#ifndef KMPX_TABLES_BORDERS_H
#define KMPX_TABLES_BORDERS_H

#include "base.h"

/* borders[i] is the length of the longest proper prefix of string[0..i] that is also its suffix. */
void kmpx_fill_borders(const uint8_t *string, size_t size, uint32_t *borders);

#endif
