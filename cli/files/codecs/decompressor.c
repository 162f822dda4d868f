#include "files/codecs/decompressor.h"

#include "files/codecs/bgzf.h"
#include "support/number.h"

#include <stdlib.h>

bool begins_like(const uint8_t *bytes, size_t size, const char *signature, size_t signature_size)
{
    return memcmp(bytes, signature, min_size(size, signature_size)) == 0;
}

bool fits_skippable_frame(const uint8_t *bytes, size_t size)
{
    return (bytes[0] & 0xf0) == 0x50 && begins_like(bytes + 1, size - 1, "\x2a\x4d\x18", 3);
}

const struct codec *codec_for(const uint8_t *bytes, size_t size)
{
    static const struct codec *const codecs[] = {&gzip_codec,  &zstd_codec, &xz_codec,
                                                 &bzip2_codec, &lz4_codec,  &legacy_lz4_codec,
                                                 &lzma_codec,  NULL};
    const struct codec *const *codec = codecs;

    while (*codec && !(*codec)->fits_signature(bytes, size))
        codec++;
    return *codec;
}

static bool refuse(const struct decompressor *decompressor, const char *why)
{
    return fail(decompressor->source.failure, "the %s data %s", decompressor->codec->name, why);
}

static const char *describe(enum codec_result fault)
{
    if (fault == CODEC_OVER_LIMIT)
        return OVER_LIMIT_TEXT;
    if (fault == CODEC_NEEDS_DICTIONARY)
        return "needs the dictionary that it was packed with; unpack it with that first";
    return fault == CODEC_NO_MEMORY ? "needs more memory than there is" : "is damaged";
}

/* zstd and both formats of lz4 share their skippable frames, and their tools take frames of the
 * others among their own. */
static bool mixes_frames(const struct codec *codec)
{
    return codec == &zstd_codec || codec == &lz4_codec || codec == &legacy_lz4_codec;
}

static bool change_codec(struct decompressor *decompressor, const struct codec *codec)
{
    void *const state = calloc(1, codec->state_size);

    if (!state)
        return refuse(decompressor, describe(CODEC_NO_MEMORY));
    decompressor_close(decompressor);
    decompressor->codec = codec;
    decompressor->state = state;
    return true;
}

/* Zeros may pad a member, as on tape. Other bytes after one would go unsearched, so they fail. */
static bool begin_member(struct decompressor *decompressor, struct flow *flow)
{
    size_t padding = 0;

    while (padding < flow->in_size && flow->in[padding] == 0)
        padding++;
    flow_move_to(flow, flow->in_size - padding, flow->out_size);
    if (flow->in_size == 0)
        return true;

    const struct codec *codec = decompressor->codec;
    if (!codec->fits_signature(flow->in, flow->in_size)) {
        codec = codec_for(flow->in, flow->in_size);
        if (!mixes_frames(codec) || !mixes_frames(decompressor->codec))
            return refuse(decompressor,
                          "is followed by other data; --raw searches the bytes as stored");
    }
    /* It takes this much to tell which kind of member begins, and none is shorter. */
    if (flow->in_size < (codec == &gzip_codec ? BGZF_HEADER_SIZE : codec->signature_size) &&
        !decompressor->packed->window.is_last)
        return true;
    if (codec != decompressor->codec && !change_codec(decompressor, codec))
        return false;
    decompressor->awaits_bgzf_end = begins_bgzf_data(flow->in, flow->in_size);
    decompressor->result = CODEC_GOES_ON;
    return decompressor->codec->begin(decompressor->state, decompressor->threads) ||
           refuse(decompressor, describe(CODEC_NO_MEMORY));
}

/* Unpacks what the reader holds, and sets `*size`. Returns false if it has failed. */
static bool take_step(struct decompressor *decompressor, uint8_t *bytes, size_t capacity,
                      size_t *size)
{
    const struct window *const window = &decompressor->packed->window;
    struct flow flow = {window_at(window, decompressor->consumed),
                        (size_t)(window->end - decompressor->consumed), NULL, capacity};

    flow.out = bytes;
    if (decompressor->result == CODEC_ENDED && !begin_member(decompressor, &flow))
        return false;
    if (decompressor->result != CODEC_ENDED)
        decompressor->result = decompressor->codec->step(decompressor->state, &flow);
    decompressor->consumed = window->end - flow.in_size;
    *size = capacity - flow.out_size;
    return true;
}

static bool decompress(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct decompressor *const decompressor = (struct decompressor *)source;
    const struct window *const window = &decompressor->packed->window;

    for (*size = 0; *size == 0;) {
        if (decompressor->result >= CODEC_DAMAGED)
            return refuse(decompressor, describe(decompressor->result));
        if (decompressor->bgzf && decompressor->result == CODEC_ENDED &&
            (*size = bgzf_read(decompressor->bgzf, &decompressor->consumed,
                               &decompressor->awaits_bgzf_end, bytes, capacity)) > 0)
            break;
        /* xz's decoder waits for its threads when a step has no input, so it is given some. */
        if (decompressor->threads > 1)
            reader_fill(decompressor->packed, decompressor->consumed, decompressor->consumed + 1);

        const uint64_t consumed_before = decompressor->consumed;
        const bool was_in_member = decompressor->result != CODEC_ENDED;
        if (!take_step(decompressor, bytes, capacity, size))
            return false;
        if (*size > 0 || decompressor->consumed > consumed_before ||
            decompressor->result >= CODEC_DAMAGED ||
            (was_in_member && decompressor->result == CODEC_ENDED))
            continue;
        if (window->is_last) {
            decompressor->has_ended = decompressor->result != CODEC_GOES_ON;
            return decompressor->has_ended || refuse(decompressor, "is truncated");
        }
        if (!reader_advance(decompressor->packed, decompressor->consumed))
            return false;
    }
    return true;
}

static bool await(const struct source *source, int milliseconds)
{
    const struct decompressor *const decompressor = (const struct decompressor *)source;

    return reader_await(decompressor->packed, decompressor->consumed, milliseconds);
}

bool decompressor_open(struct decompressor *decompressor, const struct codec *codec,
                       struct reader *packed, size_t threads)
{
    *decompressor = (struct decompressor){
        .source = source_upon(packed->source),
        .packed = packed,
        .codec = codec,
        .threads = threads,
        .result = CODEC_ENDED,
        .bgzf = codec == &gzip_codec ? bgzf_open(packed, threads) : NULL,
        .state = calloc(1, codec->state_size),
    };
    decompressor->source.read = decompress;
    decompressor->source.await = await;
    return decompressor->state || refuse(decompressor, describe(CODEC_NO_MEMORY));
}

void decompressor_close(struct decompressor *decompressor)
{
    if (decompressor->state && decompressor->codec->release)
        decompressor->codec->release(decompressor->state);
    free(decompressor->state);
    bgzf_close(decompressor->bgzf);
    decompressor->bgzf = NULL;
    decompressor->state = NULL;
    decompressor->codec = NULL;
}
