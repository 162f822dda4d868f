#ifndef CLI_FIND_JSON_H
#define CLI_FIND_JSON_H

#include "find/printer.h"

/* The member `text`, after a comma, and `text_hex` if that is not exact. */
void json_put_text(struct buffer *out, const struct style *style, kmpx_bytes text);

#endif
