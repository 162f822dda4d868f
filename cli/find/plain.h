/* The parts of the plain format that others share. */
#ifndef CLI_FIND_PLAIN_H
#define CLI_FIND_PLAIN_H

#include "find/printer.h"

void plain_make_label(struct buffer *label, const struct style *style, const char *path);
void plain_print_count(struct printer *printer, uint64_t count);
void plain_print_path(struct printer *printer);

#endif
