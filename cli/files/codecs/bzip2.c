#include "files/codecs/codec.h"

#include <bzlib.h>

enum { HEADER_SIZE = 4, MARK_SIZE = 6 };

/* "BZh9" could begin a text, so the mark of the first block, or of the end, must follow. */
static bool bzip2_fits(const uint8_t *bytes, size_t size)
{
    if (!begins_like(bytes, size, "BZh", HEADER_SIZE - 1))
        return false;
    if (size < HEADER_SIZE)
        return true;
    return bytes[3] >= '1' && bytes[3] <= '9' &&
           (begins_like(bytes + HEADER_SIZE, size - HEADER_SIZE, "1AY&SY", MARK_SIZE) ||
            begins_like(bytes + HEADER_SIZE, size - HEADER_SIZE, "\x17\x72\x45\x38\x50\x90",
                        MARK_SIZE));
}

static void bzip2_release(void *state)
{
    BZ2_bzDecompressEnd(state);
}

static bool bzip2_begin(void *state, size_t threads)
{
    (void)threads;
    bzip2_release(state);
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK;
}

static enum codec_result bzip2_step(void *state, struct flow *flow)
{
    bz_stream *const stream = state;

    stream->next_in = (char *)flow->in;
    stream->avail_in = (unsigned)flow->in_size;
    stream->next_out = (char *)flow->out;
    stream->avail_out = (unsigned)flow->out_size;

    const int result = BZ2_bzDecompress(stream);
    flow_move_to(flow, stream->avail_in, stream->avail_out);
    if (result == BZ_OK || result == BZ_STREAM_END)
        return result == BZ_OK ? CODEC_GOES_ON : CODEC_ENDED;
    return result == BZ_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_DAMAGED;
}

const struct codec bzip2_codec = {
    "bzip2",     bzip2_fits, HEADER_SIZE + MARK_SIZE, sizeof(bz_stream),
    bzip2_begin, bzip2_step, bzip2_release,
};
