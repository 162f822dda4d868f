/*
 * Decoding and detection. Valid text must come out as iconv gives it whole, with true offsets. Any
 * bytes at all must come out the same however they are cut.
 */
#include "files/encodings/decoder.h"
#include "files/encodings/detect.h"
#include "files/encodings/detect_wide.h"
#include "files/encodings/passage.h"
#include "fuzz.h"
#include "support/number.h"
#include "text/base/utf8.h"

static const char *const stateless[] = {
    "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE",     "GBK",    "GB18030", "BIG5",
    "CP932",    "EUC-JP",   "CP949",    "WINDOWS-1252", "KOI8-R", "IBM037",  "EUC-TW",
};
static const char *const stateful[] = {"ISO-2022-JP", "ISO-2022-KR", "UTF-7", "IBM930"};

struct memory_source {
    struct source source;
    struct supply rest;
    size_t max_read;
};

static bool read_memory(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct memory_source *const memory = (struct memory_source *)source;
    const struct supply piece =
        take_bytes(&memory->rest, min_size(capacity, 1 + random_below(memory->max_read)));

    memcpy(bytes, piece.data, piece.size);
    *size = piece.size;
    return true;
}

/* The text, and for each of its characters the offsets of its start and end. */
struct decoding {
    struct buffer text, offsets;
};

static struct decoding decode(struct decoder *decoder, const struct encoding *encoding,
                              struct supply bytes, size_t max_read)
{
    static struct reader encoded, decoded;
    struct failure failure = {0};
    struct memory_source memory = {{.read = read_memory, .failure = &failure}, bytes, max_read};
    const struct window *const window = &decoded.window;
    struct decoding result = {0};

    CHECK(charset_begin(&decoder->charset, encoding) && buffer_reserve(&result.text, 1) &&
          buffer_reserve(&result.offsets, 1));
    reader_begin(&encoded, &memory.source, 0);
    decoder_begin(decoder, &encoded, 0);
    reader_begin(&decoded, &decoder->source, 0);
    while (!window->is_last) {
        uint64_t at = window->end;

        offset_map_trim(&decoder->map, at);
        CHECK(reader_advance(&decoded, at));
        while (at < window->end) {
            const size_t size =
                first_character(window_at(window, at), (size_t)(window->end - at)).size;
            const uint64_t offsets[] = {original_start(&decoder->map, at),
                                        original_end(&decoder->map, at + size)};

            CHECK(offsets[0] < offsets[1] && offsets[1] <= bytes.size);
            put_bytes(&result.text, window_at(window, at), size);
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
        decode(&kit->decoder, &kit->encoding, (struct supply){bytes.data, bytes.size}, 9);
    CHECK(are_equal(&actual.text, &expected.text));
    CHECK(!is_stateless || are_equal(&actual.offsets, &expected.offsets));
    free_decoding(&actual);
    free_decoding(&expected);
    buffer_free(&bytes);
    buffer_free(&one);
    buffer_free(&back);
}

static void check_any_bytes(struct kit *kit, struct supply bytes)
{
    struct decoding in_bytes = decode(&kit->decoder, &kit->encoding, bytes, 1);
    struct decoding at_once = decode(&kit->decoder, &kit->encoding, bytes, UINT32_MAX);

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
    CHECK((take_census(bytes.data, bytes.size, true).invalid_bytes == 0) == (valid == bytes.size));
    CHECK(!turns_wide(bytes.data, bytes.size) || memchr(bytes.data, 0, bytes.size));
    /* Ordinary UTF-8 is never taken for anything else. */
    CHECK(!detect_wide(bytes.data, bytes.size, true, &encoding) || valid < bytes.size ||
          has_control);
}

/* Passages follow one another, and leave out only ASCII. */
static void check_passages(struct supply bytes)
{
    bool seconds[INT8_MAX + 1] = {0};

    for (size_t at = ascii_prefix(bytes.data, bytes.size); at < bytes.size;
         at += ascii_prefix(bytes.data + at, bytes.size - at)) {
        const struct passage passage = passage_at(bytes.data, bytes.size, at);
        const size_t start = (size_t)(passage.data - bytes.data);

        CHECK(start <= at && at < start + passage.size && start + passage.size <= bytes.size &&
              passage.size <= MAX_PASSAGE_SIZE);
        CHECK(!is_sound_utf8(&passage) ||
              utf8_prefix(passage.data, passage.size) + MAX_CHARACTER_SIZE > passage.size);
        at = start + passage.size;
    }
    mark_second_bytes(bytes.data, bytes.size, seconds);
    CHECK(!seconds['\n']);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct kit kits[COUNT_OF(stateless) + COUNT_OF(stateful)];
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
    check_any_bytes(kit, supply);
    check_detection(supply);
    check_passages(supply);
    return 0;
}
