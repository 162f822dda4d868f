/* Recognises UTF-16 and UTF-32 that have no byte-order mark. */
#ifndef CLI_FILES_ENCODINGS_DETECT_WIDE_H
#define CLI_FILES_ENCODINGS_DETECT_WIDE_H

#include "files/encodings/encoding.h"

/* `is_whole` says that the input has no more than this head. */
bool detect_wide(const uint8_t *head, size_t size, bool is_whole, struct encoding *encoding);

/* Whether more bytes could not be expected to make this head wide text. */
bool is_clearly_narrow(const uint8_t *head, size_t size);

#endif
