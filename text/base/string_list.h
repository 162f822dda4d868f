/* A list of byte strings, stored end to end. */
#ifndef TEXT_BASE_STRING_LIST_H
#define TEXT_BASE_STRING_LIST_H

#include "text/base/buffer.h"

#include <kmpx.h>

/* All zeros is an empty list. As with a buffer, a caller checks for failure once, at the end. */
struct strings {
    struct buffer bytes;
    struct buffer ends; /* Of size_t. */
    size_t count;
};

/* Makes a string of whatever has been appended to `bytes` since the last one. */
void strings_end_one(struct strings *strings);
void strings_add(struct strings *strings, kmpx_bytes string);
void strings_drop_last(struct strings *strings);

/* Valid until the list next changes. */
kmpx_bytes strings_at(const struct strings *strings, size_t index);

bool strings_failed(const struct strings *strings);

/* Keeps only the first of equal strings. Returns false if memory ran out. */
bool strings_merge_equal(struct strings *strings);

/* Sets how often the commonest string occurs. Returns false if memory ran out. */
bool strings_most_repeats(const struct strings *strings, size_t *most);

/* An array of the strings, for the caller to free; or null if memory ran out, now or before. */
kmpx_bytes *strings_list(const struct strings *strings);

/* The strings as one set. */
kmpx_status strings_compile(const struct strings *strings, unsigned flags, kmpx_matcher **matcher);

void strings_free(struct strings *strings);

/* Valid until the buffer next changes. */
static inline kmpx_bytes contents(const struct buffer *buffer)
{
    return (kmpx_bytes){buffer->data, buffer->size};
}

static inline bool are_equal_bytes(kmpx_bytes a, kmpx_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

#endif
