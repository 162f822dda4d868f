#include "files/codecs/decompressor.h"

#include "support/number.h"

#include <stdlib.h>

bool begins_like(const uint8_t *bytes, size_t size, const char *signature, size_t signature_size)
{
    return memcmp(bytes, signature, min_size(size, signature_size)) == 0;
}

const struct codec *codec_for(const uint8_t *bytes, size_t size)
{
    static const struct codec *const codecs[] = {&gzip_codec, &zstd_codec, &xz_codec, &bzip2_codec,
                                                 NULL};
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
        return "needs more memory than the limit of " MAX_DECODER_MEMORY_TEXT;
    return fault == CODEC_NO_MEMORY ? "needs more memory than there is" : "is damaged";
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
    if (!decompressor->codec->fits_signature(flow->in, flow->in_size))
        return refuse(decompressor,
                      "is followed by other data; --raw searches the bytes as stored");
    decompressor->is_in_member = true;
    return decompressor->codec->begin(decompressor->state) ||
           refuse(decompressor, describe(CODEC_NO_MEMORY));
}

static bool decompress(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct decompressor *const decompressor = (struct decompressor *)source;
    const struct window *const window = &decompressor->packed->window;

    for (*size = 0; *size == 0;) {
        const size_t available = (size_t)(window->end - decompressor->consumed);
        struct flow flow = {window_at(window, decompressor->consumed), available, NULL, capacity};

        flow.out = bytes;
        if (decompressor->fault != CODEC_GOES_ON)
            return refuse(decompressor, describe(decompressor->fault));
        if (!decompressor->is_in_member && !begin_member(decompressor, &flow))
            return false;
        if (decompressor->is_in_member) {
            const enum codec_result result = decompressor->codec->step(decompressor->state, &flow);

            decompressor->is_in_member = result != CODEC_ENDED;
            decompressor->fault = result == CODEC_ENDED ? CODEC_GOES_ON : result;
        }
        decompressor->consumed += available - flow.in_size;
        *size = capacity - flow.out_size;

        if (*size > 0 || flow.in_size < available || decompressor->fault != CODEC_GOES_ON ||
            (!decompressor->is_in_member && available > 0))
            continue;
        if (window->is_last)
            return !decompressor->is_in_member || refuse(decompressor, "is truncated");
        if (!reader_advance(decompressor->packed, decompressor->consumed))
            return false;
    }
    return true;
}

static bool is_ready(const struct source *source)
{
    const struct decompressor *const decompressor = (const struct decompressor *)source;

    return reader_is_ready(decompressor->packed, decompressor->consumed);
}

bool decompressor_open(struct decompressor *decompressor, const struct codec *codec,
                       struct reader *packed)
{
    *decompressor = (struct decompressor){
        .source = source_upon(packed->source),
        .packed = packed,
        .codec = codec,
        .state = calloc(1, codec->state_size),
    };
    decompressor->source.read = decompress;
    decompressor->source.is_ready = is_ready;
    return decompressor->state || refuse(decompressor, describe(CODEC_NO_MEMORY));
}

void decompressor_close(struct decompressor *decompressor)
{
    if (decompressor->state && decompressor->codec->release)
        decompressor->codec->release(decompressor->state);
    free(decompressor->state);
    decompressor->state = NULL;
    decompressor->codec = NULL;
}
