/*
 * A cursor is a stream of whichever library its engine uses. Either way it behaves as a stream of
 * the text library does, with matches ordered by start. Offsets in an engine of units count those.
 * Nothing here needs the GIL.
 */
#ifndef PYTHON_CURSOR_H
#define PYTHON_CURSOR_H

#include "engine.h"

#include "text/base/order.h"

/* What the offsets of an engine of the text library count. */
enum offsets { OFFSETS_IN_BYTES, OFFSETS_IN_CHARACTERS };

struct cursor {
    const struct engine *engine;
    kmpx_text_stream *of_text; /* Exactly one of these two is set. */
    kmpx_stream *of_units;

    /* The rest serves `of_units`, and counts bytes. */
    struct order order; /* The matches that a later one could still precede. */
    uint64_t fed;
    uint64_t settled;  /* No match starts before this, but for those in `order`. */
    bool is_core_busy; /* It has not used up its chunk. */
    uint64_t *tallies; /* Null until they are needed. A copy of the cursor has none. */
};

/* These two fill in a cursor of zeros, which must be freed even if they fail. */
kmpx_status cursor_open(struct cursor *cursor, const struct engine *engine);
kmpx_status cursor_copy(struct cursor *copy, const struct cursor *cursor);

void cursor_reset(struct cursor *cursor, enum offsets offsets);
void cursor_feed(struct cursor *cursor, const void *chunk, size_t size, bool ends_input);
kmpx_status cursor_find_any(struct cursor *cursor, bool *found);
kmpx_status cursor_next(struct cursor *cursor, kmpx_match *matches, size_t capacity, size_t *found);
kmpx_status cursor_count(struct cursor *cursor, uint64_t *count);
kmpx_status cursor_tally(struct cursor *cursor, uint64_t *count);
void cursor_collect(struct cursor *cursor, uint64_t *counts);
size_t cursor_pending(const struct cursor *cursor);
void cursor_free(struct cursor *cursor);

#endif
