#include "learn/json.h"

#include "display/digits.h"
#include "display/json_string.h"
#include "learn/label.h"

void begin_item(struct buffer *out)
{
    if (out->size > 0 && !strchr("[{", out->data[out->size - 1]))
        put_byte(out, ',');
}

void put_key(struct buffer *out, const char *key)
{
    begin_item(out);
    put_byte(out, '"');
    put_string(out, key);
    put_string(out, "\":");
}

void put_number_member(struct buffer *out, const char *key, size_t value)
{
    put_key(out, key);
    put_decimal(out, value);
}

void put_flag_member(struct buffer *out, const char *key, bool value)
{
    put_key(out, key);
    put_string(out, value ? "true" : "false");
}

void put_string_member(struct buffer *out, const char *key, const char *value)
{
    put_key(out, key);
    put_json_string(out, (const uint8_t *)value, strlen(value));
}

void put_words_member(struct buffer *out, const char *key, struct buffer words)
{
    put_key(out, key);
    out->failed |= words.failed;
    if (!words.failed)
        put_json_string(out, words.data, words.size);
    buffer_free(&words);
}

void put_entries_member(struct buffer *out, const char *key, const int32_t *entries, size_t count)
{
    put_key(out, key);
    put_byte(out, '[');
    for (size_t at = 0; at < count; at++) {
        begin_item(out);
        put_string(out, number_label(entries[at]).text);
    }
    put_byte(out, ']');
}

void put_sizes_member(struct buffer *out, const char *key, const size_t *sizes, size_t count)
{
    put_key(out, key);
    put_byte(out, '[');
    for (size_t at = 0; at < count; at++) {
        begin_item(out);
        put_decimal(out, sizes[at]);
    }
    put_byte(out, ']');
}

void put_label_array(struct buffer *out, struct sequence string, bool is_raw)
{
    put_byte(out, '[');
    for (size_t at = 0; at < string.size; at++) {
        const struct label label = symbol_label(string.symbols[at], is_raw);
        begin_item(out);
        put_json_string(out, (const uint8_t *)label.text, strlen(label.text));
    }
    put_byte(out, ']');
}
