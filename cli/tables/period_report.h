/* A string's shortest period, with the unit that it repeats. */
#ifndef CLI_TABLES_PERIOD_REPORT_H
#define CLI_TABLES_PERIOD_REPORT_H

#include "support/writer.h"
#include "tables/symbols.h"

void print_period(struct writer *out, const struct symbols *string, size_t period, bool is_json);

#endif
