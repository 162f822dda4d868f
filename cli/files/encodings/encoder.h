/*
 * Writes text in a file's encoding. iconv also has mappings that go one way, such as the yen sign
 * to the backslash in EUC-JP, and reports no loss for them. So what is written is read back.
 */
#ifndef CLI_FILES_ENCODINGS_ENCODER_H
#define CLI_FILES_ENCODINGS_ENCODER_H

#include "files/encodings/charset.h"

/* All zeros is closed. */
struct encoder {
    struct charset charset;
    iconv_t writer;
    /* iconv's own readings: of the encoding, and for Shift_JIS of its two common variants. */
    iconv_t readers[3];
    struct buffer character, read_back, composed[2];
};

/* Returns false if iconv cannot write the encoding. Either way, close it afterwards. */
bool encoder_open(struct encoder *encoder, const struct encoding *encoding);

/* Appends the text's bytes. Returns false, having appended nothing, if they would not stand for it.
 */
bool put_encoded(struct buffer *out, struct encoder *encoder, kmpx_bytes text);

/* Appends what a search reads such bytes as, which may be another spelling of the text. */
void put_decoded(struct buffer *out, struct encoder *encoder, kmpx_bytes bytes);

void encoder_close(struct encoder *encoder);

#endif
