/* The parts of the plain format that others share. */
#ifndef CLI_FIND_PLAIN_H
#define CLI_FIND_PLAIN_H

#include "find/printer.h"

void plain_make_label(struct buffer *label, const struct style *style, const char *path);
void plain_put_text(struct buffer *out, const struct style *style, kmpx_bytes text);
/* The plain format's line for a hit, with what replaces it. */
void plain_print_edit(struct printer *printer, const struct window *window, const struct hit *hit,
                      kmpx_bytes replacement);
void plain_print_count(struct printer *printer, uint64_t count);
void plain_print_path(struct printer *printer);

#endif
