/* A string's shortest period, with the unit that it repeats. */
#ifndef CLI_OUTPUT_PERIOD_H
#define CLI_OUTPUT_PERIOD_H

#include "output/writer.h"
#include "support/symbols.h"

void print_period(struct writer *out, const struct symbols *string, size_t period, bool is_json);

#endif
