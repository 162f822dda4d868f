#include "files/codecs/codec.h"

#include <zstd.h>
#include <zstd_errors.h>

enum { SIGNATURE_SIZE = 4 };

/* A file may also open with a skippable frame, as those of pzstd do. */
static bool zstd_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, "\x28\xb5\x2f\xfd", SIGNATURE_SIZE) ||
           fits_skippable_frame(bytes, size);
}

static bool zstd_begin(void *state, size_t threads)
{
    ZSTD_DCtx **const context = state;

    (void)threads;
    if (!*context)
        *context = ZSTD_createDCtx();
    return *context && !ZSTD_isError(ZSTD_DCtx_setParameter(*context, ZSTD_d_windowLogMax,
                                                            MAX_DECODER_MEMORY_LOG));
}

static enum codec_result zstd_step(void *state, struct flow *flow)
{
    ZSTD_inBuffer in = {flow->in, flow->in_size, 0};
    ZSTD_outBuffer out = {flow->out, flow->out_size, 0};
    const size_t result = ZSTD_decompressStream(*(ZSTD_DCtx **)state, &out, &in);

    flow_move_to(flow, in.size - in.pos, out.size - out.pos);
    switch (ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
        return result == 0 ? CODEC_ENDED : CODEC_GOES_ON;
    case ZSTD_error_frameParameter_windowTooLarge:
        return CODEC_OVER_LIMIT;
    case ZSTD_error_dictionary_wrong:
    case ZSTD_error_dictionary_corrupted: /* It names no dictionary, but uses the tables of one. */
        return CODEC_NEEDS_DICTIONARY;
    case ZSTD_error_memory_allocation:
        return CODEC_NO_MEMORY;
    default:
        return CODEC_DAMAGED;
    }
}

static void zstd_release(void *state)
{
    ZSTD_freeDCtx(*(ZSTD_DCtx **)state);
}

const struct codec zstd_codec = {
    "zstd", zstd_fits, SIGNATURE_SIZE, sizeof(ZSTD_DCtx *), zstd_begin, zstd_step, zstd_release,
};
