/*
 * BGZF is gzip in small members, each of which states its size. So batches of them can be cut off
 * without unpacking, and unpacked on other threads. Whatever is odd about a batch is left to the
 * ordinary decoder, so the result never depends on the number of threads.
 */
#ifndef CLI_FILES_CODECS_BGZF_H
#define CLI_FILES_CODECS_BGZF_H

#include "files/reader.h"

enum { BGZF_HEADER_SIZE = 18 };

/* Whether the bytes begin a member of BGZF other than the empty one that marks its end. */
bool begins_bgzf_data(const uint8_t *bytes, size_t size);

/* Returns null unless the reader begins with BGZF, and threads and memory can be had. */
struct bgzf_pool *bgzf_open(struct reader *packed, size_t threads);

/*
 * Gives the bytes of the members from `*consumed` on, and moves that past each batch that is given
 * in full. It then also sets `*awaits_end`, unless the batch ends with the end marker. Returns 0 if
 * the next member is for the ordinary decoder.
 */
size_t bgzf_read(struct bgzf_pool *pool, uint64_t *consumed, bool *awaits_end, uint8_t *bytes,
                 size_t capacity);

/* Null is allowed. */
void bgzf_close(struct bgzf_pool *pool);

#endif
