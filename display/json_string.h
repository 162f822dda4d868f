#ifndef DISPLAY_JSON_STRING_H
#define DISPLAY_JSON_STRING_H

#include "text/base/buffer.h"

/*
 * Appends the text as a JSON string, with its quotes. JSON cannot hold bytes that are not UTF-8:
 * each becomes U+FFFD, and the result is false.
 */
bool put_json_string(struct buffer *out, const uint8_t *text, size_t size);

#endif
