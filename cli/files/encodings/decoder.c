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
    if (decoder->respellings && decoder->respellings->is_first_byte[bytes[0]]) {
        const struct respelling *const other = respelling_at(decoder->respellings, bytes, size);

        if (other) {
            memcpy(text, other->text, other->text_size);
            return (struct decoded){other->stored_size, other->text_size};
        }
        if (size == 1 && !is_last)
            return (struct decoded){0};
    }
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

/* The length of the start, up to `limit`, that is ASCII and begins no respelling. */
static size_t plain_prefix(const struct respellings *respellings, const uint8_t *bytes,
                           size_t limit)
{
    size_t count = 0;

    while (count < limit && bytes[count] <= INT8_MAX && !respellings->is_first_byte[bytes[count]])
        count++;
    return count;
}

/* Decodes the characters that begin before `until`, as far as they have come and there is room, and
 * returns the size of the text. */
static size_t decode_characters(struct decoder *decoder, const struct window *window,
                                uint64_t until, uint8_t *text, size_t capacity)
{
    struct offset_map *const map = &decoder->map;
    const size_t unit_size = decoder->charset.encoding.unit_size;
    const uint8_t *bytes = window_at(window, map->original_end);
    const uint8_t *const end = window_at(window, window->end);
    const uint8_t *const stop = window_at(window, until);
    size_t size = 0;

    while (bytes < stop && capacity - size >= MAX_DECODED_SIZE) {
        const size_t left = (size_t)(end - bytes);
        const size_t limit = min_size((size_t)(stop - bytes) >> (unit_size == 2), capacity - size);
        const size_t ascii = copy_ascii(
            &decoder->charset, bytes,
            decoder->respellings ? plain_prefix(decoder->respellings, bytes, limit) : limit,
            text + size);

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
    return size;
}

static size_t count_line_feeds(const uint8_t *bytes, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++)
        count += bytes[i] == '\n';
    return count;
}

/*
 * Passes over the whole lines before the sieve's next hit, and marks the line after them as one to
 * decode. Returns the size of what it leaves of them. A line feed is never part of a character in
 * an encoding that has a sieve, so decoding can resume after any.
 */
static size_t sift(struct decoder *decoder, const struct window *window, uint8_t *text,
                   size_t capacity)
{
    struct offset_map *const map = &decoder->map;
    const uint64_t from = map->original_end;
    const uint8_t *const bytes = window_at(window, from);
    const size_t size = (size_t)(window->end - from);
    size_t hit = 0, line_feeds = 0;

    if (!decoder->is_inside_line) {
        const size_t searched = decoder->keeps_line_feeds ? min_size(size, capacity) : size;
        kmpx_match match;

        hit = kmpx_find(decoder->sieve, bytes, searched, &match) ? (size_t)match.start : searched;

        const uint8_t *const last = kmpx_memrmem(bytes, hit, "\n", 1);
        const size_t passed = last ? (size_t)(last + 1 - bytes) : 0;
        line_feeds = decoder->keeps_line_feeds ? count_line_feeds(bytes, passed) : 0;
        memset(text, '\n', line_feeds);
        if (passed > line_feeds)
            offset_map_skip(map, passed - line_feeds);
        if (line_feeds > 0)
            offset_map_add(map, 1, 1, line_feeds);
    }

    const uint8_t *const next = memchr(bytes + hit, '\n', size - hit);
    decoder->is_inside_line = !next;
    decoder->sifted = next ? from + (size_t)(next + 1 - bytes) : window->end;
    return line_feeds;
}

/* Decodes what the window holds, as far as there is room, and returns the size of the text. */
static size_t decode_window(struct decoder *decoder, const struct window *window, uint8_t *text,
                            size_t capacity)
{
    struct offset_map *const map = &decoder->map;
    const uint64_t end = min_offset(window->end, decoder->stop);
    size_t size = 0;

    if (map->original_end < decoder->verbatim_until) {
        size = (size_t)min_offset(decoder->verbatim_until - map->original_end, capacity);
        memcpy(text, window_at(window, map->original_end), size);
        offset_map_add(map, 1, 1, size);
    }
    while (map->original_end < end && capacity - size >= MAX_DECODED_SIZE) {
        if (decoder->sieve && map->original_end >= decoder->sifted)
            size += sift(decoder, window, text + size, capacity - size);

        const uint64_t until = decoder->sieve ? decoder->sifted : end;
        size += decode_characters(decoder, window, until, text + size, capacity - size);
        /* A character that the window cuts is left for the next call, with the rest of its line. */
        if (map->original_end < until)
            break;
    }
    decoder->is_starved = capacity - size >= MAX_DECODED_SIZE &&
                          (map->original_end < decoder->stop || decoder->stop >= window->end);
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
           decoder->map.original_end == decoded_before && decoded_before < decoder->stop) {
        if (!reader_advance(decoder->encoded,
                            min_offset(decoder->keep_from, decoder->map.original_end)))
            return false;
    }
    source->is_paused = *size == 0 && (!window->is_last || decoder->map.original_end < window->end);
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
    decoder->verbatim_until = decoder->sifted = 0;
    decoder->stop = UINT64_MAX;
    decoder->respellings = NULL;
    decoder->sieve = NULL;
    decoder->is_inside_line = true;
    memset(decoder->hidden, 0, sizeof decoder->hidden);
    offset_map_reset(&decoder->map, offset, offset);
}

void decoder_free(struct decoder *decoder)
{
    charset_close(&decoder->charset);
    buffer_free(&decoder->map.runs);
}
