#include "files/codecs/codec.h"
#include "text/base/buffer.h"

#include <lz4.h>
#include <lz4frame.h>
#include <stdlib.h>

enum { SIGNATURE_SIZE = 4 };

/* ---- Frames ---- */

static bool lz4_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, "\x04\x22\x4d\x18", SIGNATURE_SIZE) ||
           fits_skippable_frame(bytes, size);
}

static bool lz4_begin(void *state, size_t threads)
{
    LZ4F_dctx **const context = state;

    (void)threads;
    return *context || !LZ4F_isError(LZ4F_createDecompressionContext(context, LZ4F_VERSION));
}

static enum codec_result lz4_step(void *state, struct flow *flow)
{
    size_t written = flow->out_size, used = flow->in_size;
    const size_t result =
        LZ4F_decompress(*(LZ4F_dctx **)state, flow->out, &written, flow->in, &used, NULL);

    if (LZ4F_isError(result))
        return strstr(LZ4F_getErrorName(result), "allocation") ? CODEC_NO_MEMORY : CODEC_DAMAGED;
    flow_move_to(flow, flow->in_size - used, flow->out_size - written);
    return result == 0 ? CODEC_ENDED : CODEC_GOES_ON;
}

static void lz4_release(void *state)
{
    LZ4F_freeDecompressionContext(*(LZ4F_dctx **)state);
}

const struct codec lz4_codec = {
    "lz4", lz4_fits, SIGNATURE_SIZE, sizeof(LZ4F_dctx *), lz4_begin, lz4_step, lz4_release,
};

/* ---- The legacy format, of lz4 -l: blocks, each after its size, with no end mark ---- */

#define LEGACY_SIGNATURE "\x02\x21\x4c\x18"
enum { LEGACY_BLOCK_SIZE = 8 << 20 };

struct legacy_state {
    struct buffer packed; /* The size, and as much of the block as has come. */
    uint8_t *block;
    size_t block_size, given;
};

static bool legacy_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, LEGACY_SIGNATURE, SIGNATURE_SIZE);
}

static bool legacy_begin(void *state, size_t threads)
{
    struct legacy_state *const legacy = state;

    (void)threads;
    if (!legacy->block)
        legacy->block = malloc(LEGACY_BLOCK_SIZE);
    return legacy->block != NULL;
}

/* Returns whether there are now so many bytes. */
static bool gather(struct buffer *packed, struct flow *flow, size_t size)
{
    const size_t taken = min_size(excess(size, packed->size), flow->in_size);

    put_bytes(packed, flow->in, taken);
    flow_move_to(flow, flow->in_size - taken, flow->out_size);
    return packed->size >= size;
}

static enum codec_result unpack_block(struct legacy_state *legacy, struct flow *flow)
{
    struct buffer *const packed = &legacy->packed;

    if (packed->size == 0 && flow->in_size < SIGNATURE_SIZE)
        return begins_like(flow->in, flow->in_size, "\0\0\0", 3) ? CODEC_MAY_END : CODEC_GOES_ON;
    if (packed->size == 0 && legacy_fits(flow->in, SIGNATURE_SIZE)) {
        flow_move_to(flow, flow->in_size - SIGNATURE_SIZE, flow->out_size);
        return CODEC_GOES_ON;
    }

    const uint32_t size = load_little_endian(packed->size > 0 ? packed->data : flow->in, 4);
    /* What cannot be a block's size is padding or another format's frame, and is left unread. */
    if (size == 0 || size > LZ4_COMPRESSBOUND(LEGACY_BLOCK_SIZE))
        return CODEC_ENDED;
    if (!gather(packed, flow, SIGNATURE_SIZE + size))
        return packed->failed ? CODEC_NO_MEMORY : CODEC_GOES_ON;

    const int result = LZ4_decompress_safe((const char *)packed->data + SIGNATURE_SIZE,
                                           (char *)legacy->block, (int)size, LEGACY_BLOCK_SIZE);
    packed->size = legacy->given = 0;
    legacy->block_size = result > 0 ? (size_t)result : 0;
    return result < 0 ? CODEC_DAMAGED : CODEC_GOES_ON;
}

static enum codec_result legacy_step(void *state, struct flow *flow)
{
    struct legacy_state *const legacy = state;
    const enum codec_result result =
        legacy->given == legacy->block_size ? unpack_block(legacy, flow) : CODEC_GOES_ON;
    const size_t size = min_size(legacy->block_size - legacy->given, flow->out_size);

    memcpy(flow->out, legacy->block + legacy->given, size);
    legacy->given += size;
    flow_move_to(flow, flow->in_size, flow->out_size - size);
    return result;
}

static void legacy_release(void *state)
{
    buffer_free(&((struct legacy_state *)state)->packed);
    free(((struct legacy_state *)state)->block);
}

const struct codec legacy_lz4_codec = {
    "lz4",        legacy_fits, SIGNATURE_SIZE, sizeof(struct legacy_state),
    legacy_begin, legacy_step, legacy_release,
};
