/*
 * Decoding and detection. Valid text must come out as iconv gives it whole, with true offsets. Any
 * bytes at all must come out the same however they are cut.
 */
#include "encodings/bytes.h"
#include "encodings/decoder.h"
#include "encodings/wide.h"
#include "fuzz.h"
#include "support/number.h"
#include "text/base/utf8.h"

static const char *const stateless[] = {
    "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE",     "GBK",    "GB18030", "BIG5",
    "CP932",    "EUC-JP",   "CP949",    "WINDOWS-1252", "KOI8-R", "IBM037",  "EUC-TW",
};
static const char *const stateful[] = {"ISO-2022-JP", "ISO-2022-KR", "UTF-7", "IBM930"};

/* The text, and for each of its characters the offsets of its start and end. */
struct decoding {
    struct buffer text, offsets;
};

/* With no encoding chosen, the judge reads each line. */
static struct decoding decode_in_pieces(struct decoder *decoder, const struct encoding *encoding,
                                        struct supply bytes, size_t max_piece)
{
    static const struct text_needs needs = {.line_end = '\n', .reads_every_line = true};
    struct window stored = {.data = bytes.data}, text = {0};
    struct decoding result = {0};

    CHECK(decoder_begin(decoder, &needs, encoding, &stored, 0, 0) &&
          buffer_reserve(&result.text, 1) && buffer_reserve(&result.offsets, 1));
    for (uint64_t at = 0; !text.is_last;) {
        stored.is_last = stored.end == bytes.size;
        stored.end = min_offset(stored.end + 1 + random_below(max_piece), bytes.size);
        transcript_drop(&decoder->transcript, &stored, at);
        CHECK(decode(decoder, &stored, AWAIT_SECTION));
        transcript_show(&decoder->transcript, &stored, &text);
        while (at < text.end) {
            const size_t size = first_character(window_at(&text, at), (size_t)(text.end - at)).size;
            const uint64_t offsets[] = {stored_start(&text, at), stored_end(&text, at + size)};

            CHECK(offsets[0] < offsets[1] && offsets[1] <= bytes.size);
            put_bytes(&result.text, window_at(&text, at), size);
            put_bytes(&result.offsets, offsets, sizeof offsets);
            at += size;
        }
    }
    return result;
}

static bool are_equal(const struct buffer *a, const struct buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

static void free_decoding(struct decoding *decoding)
{
    buffer_free(&decoding->text);
    buffer_free(&decoding->offsets);
}

/* Kept from run to run, since opening converters is slow. */
struct kit {
    struct encoding encoding;
    iconv_t encoder, whole_decoder;
    struct decoder decoder;
};

/* Writes those characters of the sample that the encoding gives back as they were. */
static void check_valid_text(struct kit *kit, struct supply sample, bool is_stateless)
{
    struct decoding expected = {0};
    struct buffer bytes = {0}, one = {0}, back = {0};

    CHECK(buffer_reserve(&bytes, 1));
    for (uint64_t offsets[2] = {0}; sample.size > 0;) {
        const struct supply next =
            take_bytes(&sample, first_character(sample.data, sample.size).size);

        one.size = back.size = 0;
        if ((!is_stateless && next.data[0] < ' ') || utf8_prefix(next.data, next.size) == 0 ||
            !put_converted(&one, kit->encoder, (kmpx_bytes){next.data, next.size}) ||
            !put_converted(&back, kit->whole_decoder, (kmpx_bytes){one.data, one.size}) ||
            back.size != next.size || memcmp(back.data, next.data, next.size) != 0)
            continue;
        offsets[0] = offsets[1];
        offsets[1] += one.size;
        put_bytes(&expected.offsets, offsets, sizeof offsets);
        put_buffer(&expected.text, &back);
    }
    CHECK(
        put_converted(&bytes, kit->encoder, (kmpx_bytes){expected.text.data, expected.text.size}));

    struct decoding actual =
        decode_in_pieces(&kit->decoder, &kit->encoding, (struct supply){bytes.data, bytes.size}, 9);
    CHECK(are_equal(&actual.text, &expected.text));
    CHECK(!is_stateless || are_equal(&actual.offsets, &expected.offsets));
    free_decoding(&actual);
    free_decoding(&expected);
    buffer_free(&bytes);
    buffer_free(&one);
    buffer_free(&back);
}

static void check_any_bytes(struct decoder *decoder, const struct encoding *encoding,
                            struct supply bytes)
{
    struct decoding in_bytes = decode_in_pieces(decoder, encoding, bytes, 1);
    struct decoding at_once = decode_in_pieces(decoder, encoding, bytes, UINT32_MAX);

    CHECK(are_equal(&in_bytes.text, &at_once.text) &&
          are_equal(&in_bytes.offsets, &at_once.offsets));
    free_decoding(&in_bytes);
    free_decoding(&at_once);
}

static void check_detection(struct supply bytes)
{
    struct encoding encoding;
    size_t ascii = 0, valid = 0;
    bool has_control = false;

    while (ascii < bytes.size && bytes.data[ascii] <= INT8_MAX)
        ascii++;
    for (struct character next;
         valid < bytes.size &&
         (next = first_character(bytes.data + valid, bytes.size - valid)).code_point >= 0;
         valid += next.size)
        has_control |= next.code_point < ' ' && next.code_point != '\n';
    CHECK(ascii_prefix(bytes.data, bytes.size) == ascii &&
          utf8_prefix(bytes.data, bytes.size) == valid);
    CHECK(plain_prefix(bytes.data, bytes.size) <= ascii);
    CHECK(!turns_wide(bytes.data, bytes.size) || memchr(bytes.data, 0, bytes.size));
    /* Ordinary UTF-8 is never taken for anything else. */
    CHECK(!detect_wide(bytes.data, bytes.size, true, &encoding) || valid < bytes.size ||
          has_control);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct kit kits[COUNT_OF(stateless) + COUNT_OF(stateful)];
    static struct decoder judged;
    struct supply supply = open_supply(data, size);
    const size_t choice = take_byte(&supply) % COUNT_OF(kits);
    const bool is_stateless = choice < COUNT_OF(stateless);
    struct kit *const kit = &kits[choice];

    if (!kit->encoder) {
        CHECK(look_up_encoding(&kit->encoding, is_stateless
                                                   ? stateless[choice]
                                                   : stateful[choice - COUNT_OF(stateless)]));
        kit->encoder = open_converter(kit->encoding.name, "UTF-8");
        kit->whole_decoder = open_converter("UTF-8", kit->encoding.name);
    }
    check_valid_text(kit, supply, is_stateless);
    check_any_bytes(&kit->decoder, &kit->encoding, supply);
    check_any_bytes(&judged, &(struct encoding){0}, supply);
    check_detection(supply);
    return 0;
}
