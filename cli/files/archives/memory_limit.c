#include "files/archives/memory_limit.h"

#include "files/codecs/codec.h"
#include "text/base/buffer.h"

#include <lzma.h>
#include <stdlib.h>

enum { PIECE_SIZE = 2048 };

/* ---- The bytes of a 7z's list, which may itself be packed ---- */

struct list {
    const struct feed *feed;
    uint64_t offset; /* Of the next stored bytes. */
    bool is_packed, has_ended;
    lzma_stream decoder;
    size_t size, taken;
    uint8_t packed[PIECE_SIZE], bytes[PIECE_SIZE];
};

static size_t read_stored(struct list *list, uint8_t *piece)
{
    const size_t size = feed_peek(list->feed, list->offset, piece, PIECE_SIZE);

    list->offset += size;
    return size;
}

static size_t read_packed(struct list *list)
{
    lzma_stream *const decoder = &list->decoder;

    decoder->next_out = list->bytes;
    decoder->avail_out = PIECE_SIZE;
    do {
        if (decoder->avail_in == 0) {
            decoder->next_in = list->packed;
            decoder->avail_in = read_stored(list, list->packed);
        }
    } while (lzma_code(decoder, LZMA_RUN) == LZMA_OK && decoder->avail_out == PIECE_SIZE);
    return PIECE_SIZE - decoder->avail_out;
}

/* Past the end there are zeros, which end every structure. */
static uint8_t take_byte(struct list *list)
{
    if (list->taken == list->size && !list->has_ended) {
        list->size = list->is_packed ? read_packed(list) : read_stored(list, list->bytes);
        list->taken = 0;
        list->has_ended = list->size == 0;
    }
    return list->has_ended ? 0 : list->bytes[list->taken++];
}

/* Each leading 1 of the first byte stands for a further byte, and its other bits are the highest.
 */
static uint64_t take_number(struct list *list)
{
    const unsigned first = take_byte(list);
    uint64_t value = 0;

    for (unsigned i = 0; i < 8; i++) {
        if (!(first & (0x80U >> i)))
            return value | (uint64_t)(first & (0x7fU >> i)) << (8 * i);
        value |= (uint64_t)take_byte(list) << (8 * i);
    }
    return value;
}

static void skip_bytes(struct list *list, uint64_t count)
{
    for (; count > 0 && !list->has_ended; count--)
        take_byte(list);
}

static void skip_numbers(struct list *list, uint64_t count)
{
    for (; count > 0 && !list->has_ended; count--)
        take_number(list);
}

/* ---- Its description of the packed streams ---- */

enum {
    SIGNATURE_HEADER_SIZE = 32,
    TAG_HEADER = 1,
    TAG_ARCHIVE_PROPERTIES = 2,
    TAG_MAIN_STREAMS = 4,
    TAG_PACK_INFO = 6,
    TAG_UNPACK_INFO = 7,
    TAG_SIZES = 9,
    TAG_CHECKSUMS = 10,
    TAG_FOLDERS = 11,
    TAG_UNPACKED_SIZES = 12,
    TAG_PACKED_HEADER = 23,
    METHOD_LZMA2 = 0x21,
    METHOD_LZMA = 0x030101,
    METHOD_PPMD = 0x030401
};

struct coder {
    uint64_t method;
    uint8_t settings[5];
    uint64_t output; /* Its number among the outputs of all coders. */
};

struct streams {
    uint64_t packed_offset;
    struct coder first;  /* A packed list has only this one. */
    struct buffer large; /* Of the coders that ask for more than the limit. */
    uint64_t outputs;
};

static bool asks_too_much(const struct coder *coder)
{
    /* LZMA2 counts in half steps from 4 KiB. */
    if (coder->method == METHOD_LZMA2)
        return coder->settings[0] > 2 * (MAX_DECODER_MEMORY_LOG - 12);
    return (coder->method == METHOD_LZMA || coder->method == METHOD_PPMD) &&
           load_little_endian(coder->settings + 1, 4) > MAX_DECODER_MEMORY;
}

/* Returns how many inputs it has. */
static uint64_t take_coder(struct list *list, struct streams *streams)
{
    enum { METHOD_SIZE = 0x0f, HAS_MANY_STREAMS = 0x10, HAS_SETTINGS = 0x20 };
    const unsigned flags = take_byte(list);
    struct coder coder = {.output = streams->outputs};

    for (unsigned i = 0; i < (flags & METHOD_SIZE); i++)
        coder.method = coder.method << 8 | take_byte(list);

    const uint64_t inputs = flags & HAS_MANY_STREAMS ? take_number(list) : 1;
    streams->outputs += flags & HAS_MANY_STREAMS ? take_number(list) : 1;

    uint64_t size = flags & HAS_SETTINGS ? take_number(list) : 0;
    for (size_t i = 0; i < sizeof coder.settings && size > 0; i++, size--)
        coder.settings[i] = take_byte(list);
    skip_bytes(list, size);
    if (coder.output == 0)
        streams->first = coder;
    if (asks_too_much(&coder))
        put_bytes(&streams->large, &coder, sizeof coder);
    return inputs;
}

/* A folder, in 7z's sense, is a chain of coders with one output left over. */
static void take_folder(struct list *list, struct streams *streams)
{
    const uint64_t outputs_before = streams->outputs;
    uint64_t inputs = 0;

    for (uint64_t coders = take_number(list); coders > 0 && !list->has_ended; coders--)
        inputs += take_coder(list, streams);

    const uint64_t links = streams->outputs - outputs_before - 1;
    skip_numbers(list, 2 * links);
    skip_numbers(list, inputs - links > 1 ? inputs - links : 0);
}

static void take_pack_info(struct list *list, struct streams *streams)
{
    streams->packed_offset = SIGNATURE_HEADER_SIZE + take_number(list);

    const uint64_t count = take_number(list);
    uint8_t tag = take_byte(list);
    if (tag == TAG_SIZES) {
        skip_numbers(list, count);
        tag = take_byte(list);
    }
    if (tag != TAG_CHECKSUMS)
        return;

    /* Either all have a checksum, or a bit for each says which. */
    uint64_t checksums = take_byte(list) ? count : 0;
    for (uint64_t i = checksums; i < count && !list->has_ended; i += 8)
        checksums += (uint64_t)__builtin_popcount(take_byte(list));
    skip_bytes(list, 4 * checksums + 1);
}

/* LZMA fills no more of its window than it has unpacked, so a large one is harmless to small data.
 */
static bool sizes_exceed_limit(struct list *list, const struct streams *streams)
{
    const struct coder *const large = (const struct coder *)(const void *)streams->large.data;

    for (size_t i = 0; i < streams->large.size / sizeof *large; i++) {
        skip_numbers(list, large[i].output - (i > 0 ? large[i - 1].output + 1 : 0));
        if (take_number(list) > MAX_DECODER_MEMORY || large[i].method == METHOD_PPMD)
            return true;
    }
    return streams->large.failed;
}

static bool streams_exceed_limit(struct list *list, struct streams *streams)
{
    uint8_t tag = take_byte(list);

    *streams = (struct streams){0};
    if (tag == TAG_PACK_INFO) {
        take_pack_info(list, streams);
        tag = take_byte(list);
    }
    if (tag != TAG_UNPACK_INFO || take_byte(list) != TAG_FOLDERS)
        return false;

    uint64_t folders = take_number(list);
    for (skip_bytes(list, 1); folders > 0 && !list->has_ended; folders--)
        take_folder(list, streams);

    const bool is_over = take_byte(list) == TAG_UNPACKED_SIZES && sizes_exceed_limit(list, streams);
    buffer_free(&streams->large);
    return is_over;
}

/* Goes on in the list that these streams hold. Writers pack it with LZMA, if at all. */
static void enter_packed_list(struct list *list, const struct streams *streams)
{
    const struct coder *const coder = &streams->first;
    const bool is_lzma2 = coder->method == METHOD_LZMA2;
    lzma_filter filters[] = {{is_lzma2 ? LZMA_FILTER_LZMA2 : LZMA_FILTER_LZMA1, NULL},
                             {LZMA_VLI_UNKNOWN, NULL}};

    list->offset = streams->packed_offset;
    list->size = list->taken = 0;
    list->is_packed = is_lzma2 || coder->method == METHOD_LZMA;
    if (list->is_packed)
        list->has_ended =
            lzma_properties_decode(filters, NULL, coder->settings,
                                   is_lzma2 ? 1 : sizeof coder->settings) != LZMA_OK ||
            lzma_raw_decoder(&list->decoder, filters) != LZMA_OK;
    free(filters[0].options);
}

static bool list_exceeds_limit(struct list *list)
{
    struct streams streams;
    uint8_t tag = take_byte(list);

    if (tag == TAG_PACKED_HEADER) {
        if (streams_exceed_limit(list, &streams))
            return true;
        enter_packed_list(list, &streams);
        tag = take_byte(list);
    }
    if (tag != TAG_HEADER)
        return false;
    tag = take_byte(list);
    if (tag == TAG_ARCHIVE_PROPERTIES) {
        while (take_byte(list) != 0)
            skip_bytes(list, take_number(list));
        tag = take_byte(list);
    }
    return tag == TAG_MAIN_STREAMS && streams_exceed_limit(list, &streams);
}

bool is_7z_over_limit(const struct feed *feed)
{
    enum { LIST_OFFSET = 12 };
    uint8_t start[SIGNATURE_HEADER_SIZE];

    if (feed_peek(feed, 0, start, sizeof start) < sizeof start)
        return false;

    struct list list = {feed, sizeof start + load_little_endian_64(start + LIST_OFFSET),
                        .decoder = LZMA_STREAM_INIT};
    const bool is_over = list_exceeds_limit(&list);
    lzma_end(&list.decoder);
    return is_over;
}

/* ---- Zip, whose other methods cannot ask for more than the limit ---- */

bool is_zip_member_over_limit(const struct feed *feed, uint64_t offset, const char *format)
{
    enum { LZMA_WINDOW_OFFSET = 5 };
    uint8_t head[PIECE_SIZE] = {0}, first_byte = 0;
    struct flow flow = {head, feed_peek(feed, offset, head, sizeof head), &first_byte, 1};
    lzma_stream decoder = LZMA_STREAM_INIT;

    if (strstr(format, "(lzma)"))
        return load_little_endian(head + LZMA_WINDOW_OFFSET, 4) > MAX_DECODER_MEMORY;

    const bool is_over = strstr(format, "(xz)") && xz_codec.begin(&decoder, 1) &&
                         xz_codec.step(&decoder, &flow) == CODEC_OVER_LIMIT;
    xz_codec.release(&decoder);
    return is_over;
}
