#include "files/encodings/decoder.h"

#include "support/number.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <errno.h>

enum { LONG_S = 0x17f };

/* Copies the ASCII characters at the start, up to `limit`, and returns how many there were. */
static size_t copy_ascii(const struct charset *charset, const uint8_t *bytes, size_t limit,
                         uint8_t *text)
{
    size_t count = 0;

    if (charset->encoding.unit_size == 2) {
        const uint8_t *const low = bytes + charset->encoding.is_big_endian;
        const uint8_t *const high = bytes + !charset->encoding.is_big_endian;

        for (; count < limit && high[2 * count] == 0 && low[2 * count] <= INT8_MAX; count++)
            text[count] = low[2 * count];
    } else if (charset->keeps_ascii && bytes[0] <= INT8_MAX) {
        count = ascii_prefix(bytes, limit);
        memcpy(text, bytes, count);
    }
    return count;
}

static struct decoded decode_next(struct decoder *decoder, const uint8_t *bytes, size_t size,
                                  bool is_last, uint8_t *text)
{
    if (decoder->passes_utf8) {
        const struct character character = first_character(bytes, size);

        /* The long s is no more Western than its two bytes are, and would match an ASCII s. */
        if (character.code_point != INVALID_CODE_POINT && character.code_point != LONG_S) {
            memcpy(text, bytes, character.size);
            return (struct decoded){character.size, character.size};
        }
        if (!is_last && unfinished_tail(bytes, size) == size)
            return (struct decoded){0};
    }

    const struct decoded decoded = decode_character(&decoder->charset, bytes, size, text);
    if (decoded.used > 0 || !is_last)
        return decoded;
    text[0] = UNDECODABLE;
    return (struct decoded){min_size(size, decoder->charset.encoding.unit_size), 1};
}

/* Decodes what the window holds, as far as there is room, and returns the size of the text. */
static size_t decode_window(struct decoder *decoder, const struct window *window, uint8_t *text,
                            size_t capacity)
{
    struct offset_map *const map = &decoder->map;
    const size_t unit_size = decoder->charset.encoding.unit_size;
    const uint8_t *bytes = window_at(window, map->original_end);
    const uint8_t *const end = window_at(window, window->end);
    size_t size = 0;

    while (bytes < end && capacity - size >= MAX_DECODED_SIZE) {
        const size_t left = (size_t)(end - bytes);
        const size_t ascii =
            copy_ascii(&decoder->charset, bytes,
                       min_size(unit_size == 2 ? left / 2 : left, capacity - size), text + size);

        if (ascii > 0) {
            offset_map_add(map, 1, unit_size, ascii);
            bytes += ascii * unit_size;
            size += ascii;
            continue;
        }
        const struct decoded next = decode_next(decoder, bytes, left, window->is_last, text + size);
        if (next.used == 0)
            break;
        if (next.size > 0 && text[size] == UNDECODABLE && decoder->first_fault == UINT64_MAX)
            decoder->first_fault = map->original_end;
        if (next.size > 0)
            offset_map_add(map, next.size, next.used, 1);
        else
            offset_map_skip(map, next.used);
        for (size_t i = 1; unit_size == 1 && i < next.used; i++)
            decoder->hidden[bytes[i] <= INT8_MAX ? bytes[i] : 0] = true;
        bytes += next.used;
        size += next.size;
    }
    decoder->is_starved = capacity - size >= MAX_DECODED_SIZE;
    return size;
}

static bool decode(struct source *source, uint8_t *text, size_t capacity, size_t *size)
{
    struct decoder *const decoder = (struct decoder *)source;
    const struct window *const window = &decoder->encoded->window;
    const uint64_t decoded_before = decoder->map.original_end;

    /* Shift sequences give no text, and a run of them may be endless. A pause lets it be dropped.
     */
    while ((*size = decode_window(decoder, window, text, capacity)) == 0 && !window->is_last &&
           decoder->map.original_end == decoded_before) {
        if (!reader_advance(decoder->encoded,
                            min_offset(decoder->keep_from, decoder->map.original_end)))
            return false;
    }
    source->is_paused = *size == 0 && !window->is_last;
    return !decoder->map.runs.failed || fail_with_errno(source->failure, ENOMEM);
}

static bool is_ready(const struct source *source)
{
    const struct decoder *const decoder = (const struct decoder *)source;

    return !decoder->is_starved || reader_is_ready(decoder->encoded, decoder->encoded->window.end);
}

void decoder_begin(struct decoder *decoder, struct reader *encoded, uint64_t offset)
{
    decoder->source = source_upon(encoded->source);
    decoder->source.read = decode;
    decoder->source.is_ready = is_ready;
    decoder->encoded = encoded;
    decoder->keep_from = decoder->first_fault = UINT64_MAX;
    decoder->passes_utf8 = decoder->is_starved = false;
    memset(decoder->hidden, 0, sizeof decoder->hidden);
    offset_map_reset(&decoder->map, offset, offset);
}

void decoder_free(struct decoder *decoder)
{
    charset_close(&decoder->charset);
    buffer_free(&decoder->map.runs);
}
