/* The members of a JSON object, each written with the comma before it. */
#ifndef LEARN_JSON_H
#define LEARN_JSON_H

#include "learn/trace.h"
#include "text/base/buffer.h"

/* Separates an item from the one before, unless it is the first in its object or array. */
void begin_item(struct buffer *out);

void put_key(struct buffer *out, const char *key);
void put_number_member(struct buffer *out, const char *key, size_t value);
void put_flag_member(struct buffer *out, const char *key, bool value);
void put_string_member(struct buffer *out, const char *key, const char *value);

/* Writes the words as a string, and frees their buffer. */
void put_words_member(struct buffer *out, const char *key, struct buffer words);

void put_entries_member(struct buffer *out, const char *key, const int32_t *entries, size_t count);
void put_sizes_member(struct buffer *out, const char *key, const size_t *sizes, size_t count);

/* Writes an array with the label of each symbol. */
void put_label_array(struct buffer *out, struct sequence string, bool is_raw);

#endif
