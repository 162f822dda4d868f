/* What a user is told when a search may not have seen all that is packed in a source. */
#ifndef CLI_FILES_PACKING_NOTE_H
#define CLI_FILES_PACKING_NOTE_H

#include "files/unpacker.h"
#include "text/base/buffer.h"

/* Each appends a line for standard error if there is reason to, once the source has been read. */

/* For bytes that were searched though they are still packed. */
void put_packing_hint(struct buffer *out, const struct unpacker *unpacker, bool opens_archives);

/* For data that is sound as far as it goes, but seems to have been cut. */
void put_packing_warning(struct buffer *out, const struct unpacker *unpacker);

#endif
