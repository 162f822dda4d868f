#include "encodings/encoder.h"

#include "text/base/character.h"
#include "text/base/unicode.h"

bool encoder_open(struct encoder *encoder, const struct encoding *encoding)
{
    if (!charset_begin(&encoder->charset, encoding))
        return false;
    encoder->writer = open_converter(encoding->name, utf8_encoding.name);
    encoder->readers[0] = open_converter(utf8_encoding.name, encoding->name);
    if (encoder->charset.family == FAMILY_SHIFT_JIS) {
        encoder->readers[1] = open_converter(utf8_encoding.name, "SHIFT_JIS");
        encoder->readers[2] = open_converter(utf8_encoding.name, "CP932");
    }
    return encoder->writer != NULL;
}

/* Appends what a search reads such bytes as. */
static void put_decoded(struct buffer *out, struct encoder *encoder, kmpx_bytes bytes)
{
    charset_begin(&encoder->charset, &encoder->charset.encoding);
    for (size_t at = 0; at < bytes.size && buffer_reserve(out, MAX_DECODED_SIZE);) {
        const struct decoded next =
            decode_character(&encoder->charset, (const uint8_t *)bytes.data + at, bytes.size - at,
                             out->data + out->size);

        out->size += next.size;
        at = next.used > 0 ? at + next.used : bytes.size;
    }
}

/* An encoding may store a letter and its accent apart, or together. */
static bool is_equivalent(struct encoder *encoder, kmpx_bytes a, kmpx_bytes b)
{
    struct buffer *const composed = encoder->composed;

    if (are_equal_bytes(a, b))
        return true;
    composed[0].size = composed[1].size = 0;
    put_normalized(&composed[0], a, COMPOSED);
    put_normalized(&composed[1], b, COMPOSED);
    return composed[0].size > 0 && are_equal_bytes(contents(&composed[0]), contents(&composed[1]));
}

static bool reads_back(struct encoder *encoder, iconv_t reader, kmpx_bytes bytes, kmpx_bytes text)
{
    encoder->read_back.size = 0;
    return reader && put_converted(&encoder->read_back, reader, bytes) &&
           is_equivalent(encoder, contents(&encoder->read_back), text);
}

/*
 * Shift_JIS has codes that its variants read differently, and people type either reading: 0x5c is a
 * backslash or a yen sign, and 0x8160 a wave dash or a wide tilde.
 */
static bool character_reads_back(struct encoder *encoder, kmpx_bytes character)
{
    encoder->character.size = 0;
    if (!put_converted(&encoder->character, encoder->writer, character))
        return false;

    const kmpx_bytes bytes = contents(&encoder->character);
    return reads_back(encoder, encoder->readers[0], bytes, character) ||
           (bytes.size > 1 && reads_back(encoder, encoder->readers[1], bytes, character)) ||
           reads_back(encoder, encoder->readers[2], bytes, character);
}

static bool each_character_reads_back(struct encoder *encoder, kmpx_bytes text)
{
    for (size_t at = 0, size = 0; at < text.size; at += size) {
        const uint8_t *const next = (const uint8_t *)text.data + at;

        size = first_character(next, text.size - at).size;
        if (!character_reads_back(encoder, (kmpx_bytes){next, size}))
            return false;
    }
    return true;
}

bool put_encoded(struct buffer *out, struct encoder *encoder, kmpx_bytes text)
{
    const size_t start = out->size;

    if (!put_converted(out, encoder->writer, text))
        return false;
    if (out->failed ||
        reads_back(encoder, encoder->readers[0], (kmpx_bytes){out->data + start, out->size - start},
                   text) ||
        each_character_reads_back(encoder, text))
        return true;
    out->size = start;
    out->failed = encoder->read_back.failed || encoder->character.failed;
    return out->failed;
}

void encoder_close(struct encoder *encoder)
{
    charset_close(&encoder->charset);
    close_converter(encoder->writer);
    for (size_t i = 0; i < sizeof encoder->readers / sizeof *encoder->readers; i++)
        close_converter(encoder->readers[i]);
    buffer_free(&encoder->character);
    buffer_free(&encoder->read_back);
    buffer_free(&encoder->composed[0]);
    buffer_free(&encoder->composed[1]);
    *encoder = (struct encoder){0};
}

/* Whether it has a letter from U+1E80 to U+1EFF, nearly all of which only Vietnamese uses. */
static bool is_vietnamese(kmpx_bytes text)
{
    return kmpx_memmem(text.data, text.size, "\xe1\xba", 2) ||
           kmpx_memmem(text.data, text.size, "\xe1\xbb", 2);
}

bool find_aliases(struct strings *aliases, const struct strings *patterns,
                  const struct encoding *named)
{
    static const struct encoding vietnamese = {"WINDOWS-1258", .unit_size = 1};

    if (is_chosen(named) ? named->unit_size > 1 || is_same_encoding(named, &utf8_encoding)
                         : !is_vietnamese(contents(&patterns->bytes)))
        return false;

    struct encoder encoder = {0};
    struct buffer written = {0};
    const bool can_write = encoder_open(&encoder, is_chosen(named) ? named : &vietnamese);

    for (size_t i = 0; i < patterns->count; i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);

        written.size = 0;
        if (can_write && (is_chosen(named) || is_vietnamese(pattern)) &&
            put_encoded(&written, &encoder, pattern))
            put_decoded(&aliases->bytes, &encoder, contents(&written));
        strings_end_one(aliases);
    }
    aliases->bytes.failed |= written.failed;
    buffer_free(&written);
    encoder_close(&encoder);
    return true;
}
