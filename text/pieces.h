/* Cuts a stream's text into pieces, puts each through the view, and feeds it to the core. */
#ifndef TEXT_PIECES_H
#define TEXT_PIECES_H

#include "text/anchors.h"
#include "text/history.h"
#include "text/matcher.h"

/* Offsets are in the text, unless they are said to be the core's. */
struct pieces {
    const kmpx_text_matcher *matcher;
    kmpx_stream *core;
    struct view view;
    struct anchor_search anchors;

    uint64_t from, until; /* Matches that start outside these are not wanted. */
    uint64_t read;        /* The text before this has been put in pieces, or skipped. */
    uint64_t fed;         /* The core's offset at the end of what it has been given. */
    kmpx_bytes unfed;     /* What is left of the piece, as the view gives it. */
    uint64_t skips_from;  /* The search for anchors has come this far, and cannot go back. */
    size_t size_near_anchor;
    size_t size_limit;  /* It is small after going back, and grows by each piece. */
    bool is_past_until; /* The piece may hold matches that start at `until` or later. */
    bool is_trickled;   /* It is fed a byte at a time, so all of the core's matches end together. */
    bool is_final;      /* It ends the text. */
};

/* Returns false if memory ran out. Either way, free it afterwards. */
bool pieces_init(struct pieces *pieces, const kmpx_text_matcher *matcher);

/* As pieces_init(), but at the place of others, whose chunk is used up. */
bool pieces_copy(struct pieces *copy, const struct pieces *pieces);

void pieces_restart(struct pieces *pieces, uint64_t from, uint64_t until);

/* Restarts at an offset that the text still holds. */
void pieces_go_back(struct pieces *pieces, uint64_t from);

/* Feeds the core, whose last chunk is used up. Returns false if there is nothing to give it. */
bool pieces_feed_core(struct pieces *pieces, const struct history *text);

/* Where in the text the byte at an offset of the core's starts, and where the one before it ends.
 */
static inline uint64_t start_in_text(const struct pieces *pieces, uint64_t offset)
{
    return changes_text(pieces->view.rules) ? original_start(&pieces->view.map, offset)
                                            : pieces->from + offset;
}

static inline uint64_t end_in_text(const struct pieces *pieces, uint64_t offset)
{
    return changes_text(pieces->view.rules) ? original_end(&pieces->view.map, offset)
                                            : pieces->from + offset;
}

/* Once the core's chunk is used up: the offset before which none of its later matches starts. */
uint64_t pieces_settle(struct pieces *pieces);

void pieces_free(struct pieces *pieces);

#endif
