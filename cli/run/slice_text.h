/* Reads the text of one slice, which is the same as one thread would have had there. */
#ifndef CLI_RUN_SLICE_TEXT_H
#define CLI_RUN_SLICE_TEXT_H

#include "run/boundary.h"

/* A slice is searched while it is still in the cache that it was read into. */
enum { SLICE_SIZE = 6 * SECTION_SIZE };

/* What one thread reads its slices with. It starts as all zeros. */
struct slice_reader {
    uint8_t *buffer;
    struct window stored;
    struct decoder decoder; /* Its guesses are those of the last slice. */
};

/* Returns false if memory ran out. Either way, free it afterwards. */
bool slice_reader_init(struct slice_reader *reader, const struct plan *plan);

/* Sets a window that is valid until the next call. Returns false if a read fails, or if the slice
 * ends in a line whose decoding goes on from there. One thread must then deal with it. */
bool read_slice_text(struct slice_reader *reader, const struct consumer *consumer,
                     const struct boundary *from, const struct boundary *until,
                     struct window *text);

void slice_reader_free(struct slice_reader *reader);

#endif
