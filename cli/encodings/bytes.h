/* What can be seen in bytes without knowing their encoding. */
#ifndef CLI_ENCODINGS_BYTES_H
#define CLI_ENCODINGS_BYTES_H

#include "encodings/readings.h"

/* A binary byte is a control that no text uses. NUL is not one: a crash leaves NULs in a log. */
bool has_binary_byte(const uint8_t *bytes, size_t size);

/* Binary data has both a NUL and a binary byte. It is searched as it is. */
bool is_binary_data(const uint8_t *bytes, size_t size);

/*
 * The length of the plain start: ASCII that is the same in every reading. It ends at a byte beyond
 * ASCII, or at a shift of ISO 2022, even one that the end cuts short.
 */
size_t plain_prefix(const uint8_t *bytes, size_t size);

/* Whether there may be a shift of ISO 2022. */
bool may_shift(const uint8_t *bytes, size_t size);

/* The version of ISO 2022 that a line's shifts call for, or else AS_UTF8. Korean names its set
 * only once in a text, and `is_korean_named` says that this has been seen. */
enum reading iso_2022_reading(kmpx_bytes line, bool is_korean_named);

/* Whether a line of ISO-2022-JP ends among pairs, as the standard forbids. */
bool ends_shifted(kmpx_bytes line);

/* The last offset that lies between characters in every reading, and within no escape. If there is
 * none, the last that lies between characters of UTF-8. */
size_t last_safe_cut(const uint8_t *bytes, size_t size);

/* A NUL ends a line as a line feed does, since no character of any reading holds either. These
 * give where the line round an offset starts, and where the next one starts. */
size_t start_of_line(const uint8_t *bytes, size_t at);
size_t end_of_line(const uint8_t *bytes, size_t size, size_t at);

static inline bool ends_line(uint8_t byte)
{
    return byte == '\n' || byte == '\0';
}

#endif
