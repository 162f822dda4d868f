#include "encodings/transcript.h"

#include "text/base/utf8.h"

#include <stdlib.h>

/* A part of the text that was converted. They are in order. */
struct conversion {
    uint64_t start, end;
    enum reading reading;
};

static struct conversion *conversions_of(const struct transcript *transcript, size_t *count)
{
    *count = transcript->conversions.size / sizeof(struct conversion);
    return (struct conversion *)(void *)transcript->conversions.data;
}

/* The index of the first conversion that ends after an offset. */
static size_t find_conversion(const struct transcript *transcript, uint64_t offset)
{
    size_t low = 0, high = 0;
    const struct conversion *const conversions = conversions_of(transcript, &high);

    while (low < high) {
        const size_t middle = low + (high - low) / 2;

        if (conversions[middle].end > offset)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Moving no more bytes than are dropped keeps the time linear. Returns whether it dropped them. */
static bool drop_front(struct buffer *buffer, size_t size)
{
    if (size == 0 || size < buffer->size - size)
        return false;
    buffer->size -= size;
    memmove(buffer->data, buffer->data + size, buffer->size);
    return true;
}

static void drop_sides(struct transcript *transcript, uint64_t keep_from)
{
    struct side_match *const sides = (struct side_match *)(void *)transcript->sides.data;
    size_t count = 0;

    for (; count < transcript->sides.size / sizeof *sides && sides[count].start < keep_from;
         count++) {
        free((void *)sides[count].excerpt.data);
        sides[count].excerpt.data = NULL;
    }
    if (drop_front(&transcript->sides, count * sizeof *sides))
        transcript->dropped_sides += count;
}

void transcript_begin(struct transcript *transcript, uint64_t offset, const struct encoding *named)
{
    drop_sides(transcript, UINT64_MAX);
    buffer_clear(&transcript->copy);
    buffer_clear(&transcript->conversions);
    buffer_clear(&transcript->sides);
    offset_map_reset(&transcript->map, offset, offset);
    transcript->start = offset;
    transcript->first_fault = UINT64_MAX;
    transcript->readings = transcript->dropped_sides = 0;
    transcript->named = *named;
    transcript->is_copy = false;
}

uint64_t transcript_drop(struct transcript *transcript, const struct window *stored,
                         uint64_t keep_from)
{
    const struct offset_map *const map = &transcript->map;
    const size_t kept = (size_t)(map->converted_end - keep_from);
    const size_t passed = find_conversion(transcript, keep_from) * sizeof(struct conversion);

    transcript->start = keep_from;
    transcript->is_copy &=
        passed < transcript->conversions.size || map->original_end - kept < stored->start;
    drop_front(&transcript->copy, transcript->copy.size - (transcript->is_copy ? kept : 0));
    drop_front(&transcript->conversions, passed);
    drop_sides(transcript, keep_from);
    offset_map_trim(&transcript->map, keep_from);
    return transcript->is_copy ? UINT64_MAX : map->original_end - kept;
}

void transcript_pass(struct transcript *transcript, const struct window *stored, uint64_t until)
{
    const uint64_t from = transcript->map.original_end;

    if (until <= from)
        return;
    if (transcript->is_copy)
        put_bytes(&transcript->copy, window_at(stored, from), (size_t)(until - from));
    if (!transcript->copy.failed)
        offset_map_add(&transcript->map, 1, 1, (size_t)(until - from));
}

struct charset *transcript_charset(struct transcript *transcript, enum reading reading)
{
    struct charset **const charset = &transcript->charsets[reading];

    if (*charset && (*charset)->encoding.name[0] && reading > AS_ISO_2022_CN)
        return *charset;

    const struct encoding encoding = reading == AS_NAMED ? transcript->named : encoding_of(reading);
    *charset = *charset ? *charset : calloc(1, sizeof **charset);
    return *charset && charset_begin(*charset, &encoding) ? *charset : NULL;
}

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

static struct decoded decode_next(struct charset *charset, enum reading reading, kmpx_bytes rest,
                                  bool is_cut, uint8_t *text)
{
    enum { LONG_S = 0x17f };
    const uint8_t *const bytes = rest.data;

    /* Text in these is hardly ever UTF-8 by chance, so what is UTF-8 was put there as such. */
    if ((reading == AS_WESTERN || is_iso_2022(reading)) && bytes[0] > INT8_MAX) {
        const struct character character = first_character(bytes, rest.size);

        /* The long s is no more Western than its two bytes are, and would match an ASCII s. */
        if (character.size > 1 && character.code_point != LONG_S) {
            memcpy(text, bytes, character.size);
            return (struct decoded){character.size, character.size};
        }
        if (is_cut && unfinished_tail(bytes, rest.size) == rest.size)
            return (struct decoded){0};
    }

    const struct decoded decoded = decode_character(charset, bytes, rest.size, text);
    if (decoded.used > 0 || is_cut)
        return decoded;
    text[0] = UNDECODABLE;
    return (struct decoded){min_size(rest.size, charset->encoding.unit_size), 1};
}

/* The usual case, in a tight loop: characters that the charset has met before. Returns
 * how many bytes it used. There is room for `size` of the longest. */
static size_t convert_known(struct transcript *transcript, const struct charset *charset,
                            const uint8_t *bytes, size_t size)
{
    uint8_t *text = transcript->copy.data + transcript->copy.size;
    size_t at = 0, run = 0, run_used = 0, run_size = 0;

    for (const struct known_sequence *known = NULL;
         at + 1 < size && (known = known_character(charset, bytes + at)) != NULL; at += run_used) {
        if (known->used != run_used || known->size != run_size) {
            if (run > 0)
                offset_map_add(&transcript->map, run_size, run_used, run);
            run = 0;
            run_used = known->used;
            run_size = known->size;
        }
        memcpy(text, known, sizeof *known);
        text += run_size;
        run++;
    }
    if (run > 0)
        offset_map_add(&transcript->map, run_size, run_used, run);
    transcript->copy.size = (size_t)(text - transcript->copy.data);
    return at;
}

static void convert_characters(struct transcript *transcript, kmpx_bytes stored,
                               enum reading reading, bool is_cut)
{
    enum { STEP_SIZE = 1024 };
    struct charset *const charset = transcript->charsets[reading];
    struct offset_map *const map = &transcript->map;
    struct buffer *const copy = &transcript->copy;
    const size_t unit_size = charset->encoding.unit_size;
    const bool is_tabled = charset->keeps_ascii && reading != AS_WESTERN;
    const uint8_t *bytes = stored.data;

    for (size_t left = stored.size; left > 0 && buffer_reserve(copy, 2 * STEP_SIZE);) {
        const size_t known =
            is_tabled ? convert_known(transcript, charset, bytes, min_size(left, STEP_SIZE / 8))
                      : 0;

        bytes += known;
        left -= known;
        if (left == 0)
            break;

        uint8_t *const text = copy->data + copy->size;
        const size_t ascii =
            copy_ascii(charset, bytes, min_size(left >> (unit_size == 2), STEP_SIZE), text);
        const struct decoded next =
            ascii > 0 ? (struct decoded){ascii * unit_size, ascii}
                      : decode_next(charset, reading, (kmpx_bytes){bytes, left}, is_cut, text);

        if (next.used == 0)
            break;
        if (next.size > 0 && text[0] == UNDECODABLE)
            transcript->first_fault = min_offset(transcript->first_fault, map->original_end);
        if (ascii > 0)
            offset_map_add(map, 1, unit_size, ascii);
        else
            offset_map_add(map, next.size, next.used, 1);
        copy->size += next.size;
        bytes += next.used;
        left -= next.used;
    }
}

/* The text, while it is not a copy. */
static kmpx_bytes text_in_place(const struct transcript *transcript, const struct window *stored)
{
    const size_t size = (size_t)(transcript->map.converted_end - transcript->start);

    return (kmpx_bytes){window_at(stored, transcript->map.original_end - size), size};
}

void transcript_convert(struct transcript *transcript, const struct window *stored, uint64_t until,
                        enum reading reading, bool is_cut)
{
    const struct offset_map *const map = &transcript->map;
    const uint64_t start = map->converted_end;
    size_t count = 0;

    if (!transcript->is_copy) {
        const kmpx_bytes passed = text_in_place(transcript, stored);

        if (!buffer_reserve(&transcript->copy, passed.size + 1))
            return;
        put_bytes(&transcript->copy, passed.data, passed.size);
        transcript->is_copy = true;
    }
    convert_characters(
        transcript,
        (kmpx_bytes){window_at(stored, map->original_end), (size_t)(until - map->original_end)},
        reading, is_cut);
    transcript->readings |= only(reading);

    struct conversion *const conversions = conversions_of(transcript, &count);
    const struct conversion next = {start, map->converted_end, reading};
    if (count > 0 && conversions[count - 1].end == start &&
        conversions[count - 1].reading == reading)
        conversions[count - 1].end = next.end;
    else
        put_bytes(&transcript->conversions, &next, sizeof next);
}

void transcript_show(const struct transcript *transcript, const struct window *stored,
                     struct window *text)
{
    const struct buffer *const copy = &transcript->copy;

    text->start = transcript->start;
    text->end = transcript->map.converted_end;
    text->data = transcript->is_copy ? copy->data + copy->size - (size_t)(text->end - text->start)
                                     : text_in_place(transcript, stored).data;
    text->is_last = stored->is_last && transcript->map.original_end == stored->end;
    text->map = transcript->readings ? &transcript->map : NULL;
    text->transcript = transcript->readings || transcript->sides.size > 0 ? transcript : NULL;
}

bool transcript_failed(const struct transcript *transcript)
{
    return transcript->copy.failed || transcript->map.groups.failed ||
           transcript->conversions.failed || transcript->sides.failed;
}

void transcript_free(struct transcript *transcript)
{
    drop_sides(transcript, UINT64_MAX);
    buffer_free(&transcript->map.groups);
    buffer_free(&transcript->copy);
    buffer_free(&transcript->conversions);
    buffer_free(&transcript->sides);
    for (size_t i = 0; i < READING_COUNT; i++) {
        if (transcript->charsets[i])
            charset_close(transcript->charsets[i]);
        free(transcript->charsets[i]);
    }
}

enum reading reading_within(const struct window *text, uint64_t from, uint64_t until)
{
    if (!text->transcript)
        return AS_UTF8;

    size_t count = 0;
    const struct conversion *const conversions = conversions_of(text->transcript, &count);
    const size_t index = find_conversion(text->transcript, from);
    return index < count && conversions[index].start < until ? conversions[index].reading : AS_UTF8;
}

const char *name_of_reading(const struct window *text, enum reading reading)
{
    return reading == AS_NAMED ? text->transcript->named.name : reading_facts[reading].name;
}

const struct side_match *side_match_from(const struct window *text, uint64_t *number)
{
    const struct transcript *const transcript = text->transcript;

    if (!transcript)
        return NULL;
    *number = max_offset(*number, transcript->dropped_sides);

    const uint64_t index = *number - transcript->dropped_sides;
    return index < transcript->sides.size / sizeof(struct side_match)
               ? (const struct side_match *)(const void *)transcript->sides.data + index
               : NULL;
}
