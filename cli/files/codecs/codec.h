/* One compression format, behind an interface that is the same for all. */
#ifndef CLI_FILES_CODECS_CODEC_H
#define CLI_FILES_CODECS_CODEC_H

#include "text/base/unicode.h"

/* The most that a decoder's window may take. It is ample for xz -9 and zstd --ultra -22. */
enum { MAX_DECODER_MEMORY_LOG = 28, MAX_DECODER_MEMORY = 1 << MAX_DECODER_MEMORY_LOG };
#define OVER_LIMIT_TEXT "needs more memory than the limit of 256 MiB"

/* A step moves these past what it has read and written. Sizes fit an unsigned int. */
struct flow {
    const uint8_t *in;
    size_t in_size;
    uint8_t *out;
    size_t out_size;
};

enum codec_result {
    CODEC_GOES_ON,
    CODEC_MAY_END, /* The format has no end mark, and this is a fit place for the data to end. */
    CODEC_ENDED,
    CODEC_DAMAGED,
    CODEC_NEEDS_DICTIONARY,
    CODEC_OVER_LIMIT,
    CODEC_NO_MEMORY
};

struct codec {
    const char *name;
    /* Whether the bytes, which may be fewer than `signature_size`, could begin a member. */
    bool (*fits_signature)(const uint8_t *bytes, size_t size);
    size_t signature_size;
    size_t state_size;
    /* Begins a member. The state is all zeros, or is that of a member that has ended. */
    bool (*begin)(void *state, size_t threads);
    enum codec_result (*step)(void *state, struct flow *flow);
    void (*release)(void *state);
};

extern const struct codec gzip_codec, zstd_codec, xz_codec, lzma_codec, bzip2_codec, lz4_codec,
    legacy_lz4_codec;

static inline void flow_move_to(struct flow *flow, size_t in_left, size_t out_left)
{
    flow->in += flow->in_size - in_left;
    flow->out += flow->out_size - out_left;
    flow->in_size = in_left;
    flow->out_size = out_left;
}

/* Compares as much of a signature as there are bytes for. */
bool begins_like(const uint8_t *bytes, size_t size, const char *signature, size_t signature_size);

/* A frame of other data, which zstd and lz4 both allow among their own. */
bool fits_skippable_frame(const uint8_t *bytes, size_t size);

static inline uint32_t load_little_endian(const uint8_t *bytes, size_t size)
{
    return load_unit(bytes, size, false);
}

static inline uint64_t load_little_endian_64(const uint8_t *bytes)
{
    return (uint64_t)load_little_endian(bytes + 4, 4) << 32 | load_little_endian(bytes, 4);
}

#endif
