#include "files/codecs/codec.h"

#include <lzma.h>

/* The string's terminator is part of it. */
#define SIGNATURE "\xfd\x37zXZ"

/* What the decoder takes beside its window. */
enum { OVERHEAD = 1 << 20 };

static bool xz_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, SIGNATURE, sizeof SIGNATURE);
}

static bool xz_begin(void *state)
{
    return lzma_stream_decoder(state, (UINT64_C(1) << MAX_DECODER_MEMORY_LOG) + OVERHEAD, 0) ==
           LZMA_OK;
}

static enum codec_result xz_step(void *state, struct flow *flow)
{
    lzma_stream *const stream = state;

    stream->next_in = flow->in;
    stream->avail_in = flow->in_size;
    stream->next_out = flow->out;
    stream->avail_out = flow->out_size;

    const lzma_ret result = lzma_code(stream, LZMA_RUN);
    flow_move_to(flow, stream->avail_in, stream->avail_out);
    switch (result) {
    case LZMA_OK:
    case LZMA_BUF_ERROR: /* It only wants more input. */
        return CODEC_GOES_ON;
    case LZMA_STREAM_END:
        return CODEC_ENDED;
    case LZMA_MEMLIMIT_ERROR:
        return CODEC_OVER_LIMIT;
    case LZMA_MEM_ERROR:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_DAMAGED;
    }
}

static void xz_release(void *state)
{
    lzma_end(state);
}

const struct codec xz_codec = {
    "xz", xz_fits, sizeof SIGNATURE, sizeof(lzma_stream), xz_begin, xz_step, xz_release,
};
