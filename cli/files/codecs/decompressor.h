/* A source that unpacks what a reader holds, member after member. */
#ifndef CLI_FILES_CODECS_DECOMPRESSOR_H
#define CLI_FILES_CODECS_DECOMPRESSOR_H

#include "files/codecs/codec.h"
#include "files/reader.h"

struct decompressor {
    struct source source;
    struct reader *packed;
    uint64_t consumed;
    const struct codec *codec;
    void *state;
    size_t threads;
    struct bgzf_pool *bgzf; /* Or null. */
    /* Of the last step. A fault is reported once the bytes before it have been delivered. */
    enum codec_result result;
    bool awaits_bgzf_end; /* The last member was BGZF's, and not its end marker. */
    bool has_ended;       /* All the bytes have been delivered, with no fault. */
};

/* The format whose signature these bytes, at least one, have or are the start of; or null. */
const struct codec *codec_for(const uint8_t *bytes, size_t size);

/* Whether or not it succeeds, close it afterwards. */
bool decompressor_open(struct decompressor *decompressor, const struct codec *codec,
                       struct reader *packed, size_t threads);

/* Leaves it closed. All zeros is closed too. */
void decompressor_close(struct decompressor *decompressor);

#endif
