#include "files/codecs/codec.h"

#include <isa-l/igzip_lib.h>

#define SIGNATURE "\x1f\x8b\x08"

struct gzip_state {
    struct inflate_state inflate;
    struct isal_gzip_header header;
    bool has_header;
};

static bool gzip_fits(const uint8_t *bytes, size_t size)
{
    return begins_like(bytes, size, SIGNATURE, sizeof SIGNATURE - 1);
}

static bool gzip_begin(void *state, size_t threads)
{
    struct gzip_state *const gzip = state;

    (void)threads;
    isal_inflate_init(&gzip->inflate);
    isal_gzip_header_init(&gzip->header);
    gzip->inflate.crc_flag = ISAL_GZIP_NO_HDR_VER;
    gzip->has_header = false;
    return true;
}

static enum codec_result gzip_step(void *state, struct flow *flow)
{
    struct gzip_state *const gzip = state;
    struct inflate_state *const inflate = &gzip->inflate;
    int result = ISAL_DECOMP_OK;

    inflate->next_in = (uint8_t *)flow->in;
    inflate->avail_in = (uint32_t)flow->in_size;
    inflate->next_out = flow->out;
    inflate->avail_out = (uint32_t)flow->out_size;
    /* isal_inflate() would read the header too, but forgets one that comes in pieces. */
    if (!gzip->has_header) {
        result = isal_read_gzip_header(inflate, &gzip->header);
        gzip->has_header = result == ISAL_DECOMP_OK;
    }
    if (gzip->has_header)
        result = isal_inflate(inflate);
    flow_move_to(flow, inflate->avail_in, inflate->avail_out);

    if (result < 0)
        return CODEC_DAMAGED;
    return inflate->block_state == ISAL_BLOCK_FINISH ? CODEC_ENDED : CODEC_GOES_ON;
}

const struct codec gzip_codec = {
    "gzip", gzip_fits, sizeof SIGNATURE - 1, sizeof(struct gzip_state), gzip_begin, gzip_step, NULL,
};
