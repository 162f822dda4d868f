/* Recognises UTF-16 and UTF-32 that have no byte-order mark, or share a file with other data. */
#ifndef CLI_ENCODINGS_WIDE_H
#define CLI_ENCODINGS_WIDE_H

#include "encodings/encoding.h"

/* `is_whole` says that the input has no more than this head. */
bool detect_wide(const uint8_t *head, size_t size, bool is_whole, struct encoding *encoding);

/* Whether a whole text that detect_wide() passed over could still be a few ideographs of UTF-16. */
bool may_be_bare_utf16(const uint8_t *bytes, size_t size);

/* Whether what follows a mark of this encoding is binary data, so that the mark came by chance. */
bool belies_mark(const uint8_t *head, size_t size, const struct encoding *marked);

/* Whether a head begins with lines of narrow text, and goes on in UTF-16. */
bool turns_wide(const uint8_t *head, size_t size);

/* Whether a text begins with a whole line of UTF-16. */
bool opens_with_wide_line(const uint8_t *text, size_t size);

/* Whether the bytes hold the CRLF of a line of UTF-16LE; or of a line of narrow ASCII. */
bool has_wide_line(const uint8_t *bytes, size_t size);
bool has_narrow_line(const uint8_t *bytes, size_t size);

/* The bytes at a text's end that the next two look at. */
enum { TAIL_SIZE = 12 };

/* Whether those are ASCII written as UTF-16LE, or the end of a line of UTF-16LE from Windows. */
bool is_wide_tail(const uint8_t *tail);

/* Whether they are the end of a line of narrow ASCII. */
bool is_narrow_tail(const uint8_t *tail);

/* Whether more bytes could not be expected to make this head wide text. */
bool is_clearly_narrow(const uint8_t *head, size_t size);

#endif
