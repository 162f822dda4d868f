/* The bytes of a source, unpacked if they are compressed. Offsets are reported in these bytes. */
#ifndef CLI_FILES_UNPACKER_H
#define CLI_FILES_UNPACKER_H

#include "files/archives/kinds.h"
#include "files/codecs/decompressor.h"

/* All zeros is closed. The buffers are reused from one source to the next. It must not be moved. */
struct unpacker {
    struct reader *bytes; /* `unpacked` if the source is packed, and otherwise `stored`. */
    struct reader stored; /* The source's own bytes, which may be packed. */
    struct reader unpacked;
    struct decompressor decompressor;
    size_t threads;
    /* What the first bytes showed, before any unpacking. If they show nothing, what the owner has
     * set stays, as for a zip that follows other data. */
    enum archive_kind archive;
    /* What the first unpacked bytes showed. */
    enum archive_kind inner_archive;
    const struct codec *inner_codec;
};

/* Reads nothing. Close it afterwards. */
void unpacker_open(struct unpacker *unpacker, struct source *source, size_t threads);

/* Reads the first bytes, unless that is done already. With `is_raw` they stay packed. */
bool unpacker_begin(struct unpacker *unpacker, bool is_raw);

/* Notes what packing is left. Call it once the head is read, however many reads that took. */
void unpacker_judge_head(struct unpacker *unpacker);

/* Undoes the unpacking. The reader `stored` has been pinned since the beginning. */
bool unpacker_return_to_stored(struct unpacker *unpacker);

void unpacker_close(struct unpacker *unpacker);
void unpacker_free(struct unpacker *unpacker);

#endif
