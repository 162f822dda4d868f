#include "files/codecs/codec.h"

#include <lzma.h>
#include <sys/resource.h>

/* The string's terminator is part of it. */
#define SIGNATURE "\xfd\x37zXZ"

/* The window, and what the decoder takes beside it. All its threads together keep to this. */
#define MEMORY_LIMIT ((uint64_t)MAX_DECODER_MEMORY + (1 << 20))

static bool xz_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, SIGNATURE, sizeof SIGNATURE);
}

#define HAS_THREADED_DECODER (LZMA_VERSION_MAJOR * 100 + LZMA_VERSION_MINOR >= 504)

#if HAS_THREADED_DECODER
/* Threads hold whole blocks, and cannot fall back to one thread when memory runs out. So under a
 * limit on the process, they need ample room for as many files as may be unpacked at once. */
static bool has_room_for_threads(int resource, size_t threads)
{
    struct rlimit limit;

    return getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ||
           limit.rlim_cur / threads >= 4 * MEMORY_LIMIT;
}
#endif

static bool xz_begin(void *state, size_t threads)
{
#if HAS_THREADED_DECODER
    const lzma_mt options = {.threads = (uint32_t)threads,
                             .memlimit_threading = MEMORY_LIMIT,
                             .memlimit_stop = MEMORY_LIMIT};

    if (threads > 1 && has_room_for_threads(RLIMIT_AS, threads) &&
        has_room_for_threads(RLIMIT_DATA, threads))
        return lzma_stream_decoder_mt(state, &options) == LZMA_OK;
#endif
    (void)threads;
    return lzma_stream_decoder(state, MEMORY_LIMIT, 0) == LZMA_OK;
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

/* ---- The older format, of lzma: settings, a window's size, the data's size, and a zero ---- */

enum {
    WINDOW_OFFSET = 1,
    SIZE_OFFSET = 5,
    LZMA_HEADER_SIZE = 14,
    USUAL_SETTINGS = 0x5d,
    MAX_SETTINGS = 224
};

/* It has no signature, so only what real encoders write is taken for it. */
static bool lzma_fits(const uint8_t *bytes, size_t size)
{
    if (size < LZMA_HEADER_SIZE)
        return begins_like(bytes, size, "\x5d\0\0", 3);

    const uint32_t window = load_little_endian(bytes + WINDOW_OFFSET, 4),
                   lowest_bit = window & (0 - window);
    const uint32_t low = load_little_endian(bytes + SIZE_OFFSET, 4),
                   high = load_little_endian(bytes + SIZE_OFFSET + 4, 4);
    const bool is_streamed = (low & high) == UINT32_MAX;
    /* xz rounds a window's size to 2^n or 3 * 2^n, and 7-Zip a large one to whole MiB. */
    const bool is_round = window == lowest_bit || window == 3 * lowest_bit || lowest_bit >= 1 << 20;

    return window >= LZMA_DICT_SIZE_MIN && is_round && bytes[LZMA_HEADER_SIZE - 1] == 0 &&
           (is_streamed ? bytes[0] <= MAX_SETTINGS
                        : bytes[0] == USUAL_SETTINGS && high < 64 && (low | high) > 0);
}

static bool lzma_begin(void *state, size_t threads)
{
    (void)threads;
    return lzma_alone_decoder(state, MEMORY_LIMIT) == LZMA_OK;
}

const struct codec lzma_codec = {
    "lzma", lzma_fits, LZMA_HEADER_SIZE, sizeof(lzma_stream), lzma_begin, xz_step, xz_release,
};
