/*
 * Writes text in a file's encoding. iconv also has mappings that go one way, such as the yen sign
 * to the backslash in EUC-JP, and reports no loss for them. So what is written is read back.
 */
#ifndef CLI_ENCODINGS_ENCODER_H
#define CLI_ENCODINGS_ENCODER_H

#include "encodings/charset.h"
#include "text/base/string_list.h"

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

void encoder_close(struct encoder *encoder);

/*
 * Lists what each pattern reads as once it has been stored, or an empty string. That can differ
 * from the pattern: Shift_JIS has one code for \ and the yen sign, and CP1258 stores ệ as ê and a
 * dot. `named` is the encoding that the user chose, if any. Returns false if no pattern needs one.
 */
bool find_aliases(struct strings *aliases, const struct strings *patterns,
                  const struct encoding *named);

#endif
