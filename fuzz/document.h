/* Makes an input for the command, which may be far larger than the fuzzer's bytes. */
#ifndef KMPX_FUZZ_DOCUMENT_H
#define KMPX_FUZZ_DOCUMENT_H

#include "fuzz.h"
#include "text/base/buffer.h"

/* Takes all of the supply as steps: add bytes or a sentence in some encoding, repeat the last
 * piece, pad to just before an edge, or pack all that there is. The caller frees the result. */
struct buffer draw_document(struct supply *supply);

#endif
