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
    bool is_in_member;
    enum codec_result fault; /* Reported once the bytes before it have been delivered. */
};

/* The format whose signature these bytes, at least one, have or are the start of; or null. */
const struct codec *codec_for(const uint8_t *bytes, size_t size);

/* Whether or not it succeeds, close it afterwards. */
bool decompressor_open(struct decompressor *decompressor, const struct codec *codec,
                       struct reader *packed);

/* Leaves it closed. All zeros is closed too. */
void decompressor_close(struct decompressor *decompressor);

#endif
