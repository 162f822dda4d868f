#include "files/encodings/respellings.h"

#include "files/encodings/encoder.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <stdlib.h>

/* Characters past these are stored in more than two bytes, or have one reading. */
enum { PLANE_SIZE = 0x10000 };

static void mark_characters(bool *is_used, const struct buffer *text)
{
    for (size_t at = 0; at < text->size;) {
        const struct character next = first_character(text->data + at, text->size - at);

        if (next.code_point >= 0 && next.code_point < PLANE_SIZE)
            is_used[next.code_point] = true;
        at += next.size;
    }
}

static bool mark_patterns(bool *is_used, const struct strings *patterns, bool ignores_case)
{
    struct buffer composed = {0}, recased = {0};

    for (size_t i = 0; i < patterns->count; i++) {
        composed.size = recased.size = 0;
        put_normalized(&composed, strings_at(patterns, i), COMPOSED);
        if (ignores_case) {
            put_in_case(&recased, contents(&composed), LOWER_CASE);
            put_in_case(&recased, contents(&composed), UPPER_CASE);
        }
        mark_characters(is_used, &composed);
        mark_characters(is_used, &recased);
    }

    const bool has_failed = composed.failed || recased.failed;
    buffer_free(&composed);
    buffer_free(&recased);
    return !has_failed;
}

/* A reading that a pattern has is never taken away. That includes a character's own. */
static bool is_wanted(const bool *is_used, const struct buffer *reading)
{
    const struct character first = first_character(reading->data, reading->size);

    return first.size == reading->size && first.code_point >= 0 && first.code_point < PLANE_SIZE &&
           is_used[first.code_point];
}

bool find_respellings(struct respellings *respellings, const struct strings *patterns,
                      const struct encoding *encoding, bool ignores_case)
{
    bool *const is_used = calloc(PLANE_SIZE, sizeof *is_used);
    const bool is_marked = is_used && mark_patterns(is_used, patterns, ignores_case);
    struct encoder encoder = {0};
    const bool can_write = is_marked && encoder_open(&encoder, encoding);
    struct buffer stored = {0}, reading = {0};

    *respellings = (struct respellings){0};
    for (uint32_t code_point = INT8_MAX + 1;
         can_write && code_point < PLANE_SIZE && respellings->count < MAX_RESPELLINGS;
         code_point++) {
        if (!is_used[code_point])
            continue;
        struct respelling next = {0};
        next.text_size = (uint8_t)encode_utf8(code_point, next.text);
        stored.size = reading.size = 0;
        if (put_encoded(&stored, &encoder, (kmpx_bytes){next.text, next.text_size}) &&
            stored.size > 0 && stored.size <= sizeof next.stored)
            put_decoded(&reading, &encoder, contents(&stored));
        if (reading.size == 0 || is_wanted(is_used, &reading))
            continue;
        memcpy(next.stored, stored.data, stored.size);
        next.stored_size = (uint8_t)stored.size;
        respellings->is_first_byte[next.stored[0]] = true;
        respellings->list[respellings->count++] = next;
    }

    const bool is_found = is_marked && !stored.failed && !reading.failed;
    free(is_used);
    encoder_close(&encoder);
    buffer_free(&stored);
    buffer_free(&reading);
    return is_found;
}

const struct respelling *respelling_at(const struct respellings *respellings, const uint8_t *bytes,
                                       size_t size)
{
    for (size_t i = 0; i < respellings->count; i++) {
        const struct respelling *const next = &respellings->list[i];

        if (next->stored_size <= size && next->stored[0] == bytes[0] &&
            (next->stored_size == 1 || next->stored[1] == bytes[1]))
            return next;
    }
    return NULL;
}
