#include "text/pieces.h"

#include "text/base/utf8.h"
#include "text/edges.h"

enum {
    /* A converted piece is searched while it is still in the cache. */
    MAX_CONVERTED_PIECE = 32 * 1024,
    /* Enough for an anchor and the rest of most words. It doubles while anchors lie close. */
    FIRST_SIZE_NEAR_ANCHOR = MAX_ANCHOR_SIZE + MAX_CHARACTER_SIZE,
    /* Folding this many bytes takes about as long as to begin a piece. */
    MIN_USEFUL_SKIP = 256,
    /* Past `until`, the search ends as soon as no partial match reaches back before it. */
    PIECE_PAST_UNTIL = 256,
    /* See size_for_order(). */
    FIRST_GROWING_PIECE = 512,
    /* Going back wastes the rest of a piece, so the pieces then start small. */
    FIRST_PIECE_AFTER_GOING_BACK = 32,
    /* See size_for_joins(). */
    MAX_PIECE_FOR_JOINS = 64 * 1024,
    MIN_PIECE_FOR_JOINS = 1024
};

bool pieces_init(struct pieces *pieces, const kmpx_text_matcher *matcher)
{
    pieces->matcher = matcher;
    pieces->view = (struct view){.rules = &matcher->view};
    pieces->anchors.stream = NULL;
    return kmpx_stream_open(matcher->core, &pieces->core) == KMPX_OK &&
           (!matcher->anchor_finder ||
            kmpx_stream_open(matcher->anchor_finder, &pieces->anchors.stream) == KMPX_OK);
}

/* The last piece and the search for anchors ended with the chunk, so neither is copied. */
bool pieces_copy(struct pieces *copy, const struct pieces *pieces)
{
    const kmpx_matcher *const anchor_finder = pieces->matcher->anchor_finder;

    *copy = *pieces;
    copy->unfed = (kmpx_bytes){0};
    copy->view.bytes = (struct buffer){0};
    copy->view.map.groups = buffer_copy(&pieces->view.map.groups);
    copy->anchors = (struct anchor_search){0};
    return kmpx_stream_copy(pieces->core, &copy->core) == KMPX_OK &&
           (!anchor_finder || kmpx_stream_open(anchor_finder, &copy->anchors.stream) == KMPX_OK);
}

void pieces_restart(struct pieces *pieces, uint64_t from, uint64_t until)
{
    kmpx_stream_reset(pieces->core);
    pieces->from = pieces->read = pieces->skips_from = from;
    pieces->until = until;
    pieces->fed = pieces->unfed.size = 0;
    pieces->size_near_anchor = FIRST_SIZE_NEAR_ANCHOR;
    pieces->size_limit = SIZE_MAX;
    pieces->is_past_until = pieces->is_trickled = pieces->is_final = false;
    if (changes_text(pieces->view.rules))
        view_begin(&pieces->view, from);
}

void pieces_go_back(struct pieces *pieces, uint64_t from)
{
    const uint64_t furthest = max_offset(pieces->read, pieces->skips_from);

    pieces_restart(pieces, from, pieces->until);
    pieces->size_limit = FIRST_PIECE_AFTER_GOING_BACK;
    pieces->skips_from = furthest;
}

static void skip_to(struct pieces *pieces, uint64_t offset)
{
    if (offset > pieces->read)
        offset_map_skip(&pieces->view.map, (size_t)(offset - pieces->read));
    pieces->read = max_offset(offset, pieces->read);
}

/* Skips text in which no match can start, and returns the size for the next piece. */
static size_t approach_anchor(struct pieces *pieces, const struct history *text)
{
    const uint64_t before = pieces->read;

    if (before >= max_offset(text->chunk_start, pieces->skips_from) && before < text->end &&
        kmpx_stream_pending(pieces->core) == 0) {
        /* An anchor that the chunk's end cuts short is not found, so that end is never skipped. */
        const uint64_t last =
            text->end - (text->is_last ? 0 : min_offset(text->end, MAX_ANCHOR_SIZE));

        skip_to(
            pieces,
            min_offset(next_anchor(&pieces->anchors, before, history_from(text, before)), last));
    }
    pieces->size_near_anchor = pieces->read - before > MIN_USEFUL_SKIP
                                   ? FIRST_SIZE_NEAR_ANCHOR
                                   : min_size(2 * pieces->size_near_anchor, MAX_CONVERTED_PIECE);
    return pieces->size_near_anchor;
}

/* Marks depend on the character before, so they begin at the first whole character. */
static void begin_marking(struct pieces *pieces, const struct history *text)
{
    const bool is_bytes = pieces->view.rules->is_bytes;

    while (!is_bytes && pieces->read < text->end &&
           is_continuation_byte(*(const uint8_t *)history_from(text, pieces->read).data))
        skip_to(pieces, pieces->read + 1);
    pieces->view.previous = character_before(text, pieces->read, is_bytes);
}

/*
 * Within a piece, a match that may be overtaken waits until the search is the longest spelling
 * further on. At a piece's end it waits only for a partial match that is really there. So with a
 * long spelling the pieces double, and a caller that stops early has paid in proportion to what it
 * read.
 */
static size_t size_for_order(const struct pieces *pieces)
{
    const kmpx_text_matcher *const matcher = pieces->matcher;

    if (!matcher->strategy.reorders || matcher->spellings.longest <= FIRST_GROWING_PIECE)
        return SIZE_MAX;
    return max_size((size_t)min_offset(pieces->read - pieces->from, SIZE_MAX), FIRST_GROWING_PIECE);
}

/* A piece can be counted without checks if no joiner lies in it or just after. So one joiner should
 * spoil little, and a large piece stops short of a character that has yet to arrive. */
static size_t size_for_joins(const struct pieces *pieces, const struct history *text)
{
    const size_t rest = history_from(text, pieces->read).size;

    if (!pieces->matcher->strategy.checks_only_joins || rest < MIN_PIECE_FOR_JOINS)
        return SIZE_MAX;
    return min_size(text->is_last ? rest : rest - MAX_CHARACTER_SIZE, MAX_PIECE_FOR_JOINS);
}

/* Returns false if the text has nothing more for now. */
static bool cut_piece(struct pieces *pieces, const struct history *text)
{
    const struct strategy *const strategy = &pieces->matcher->strategy;
    const bool is_converted = changes_text(pieces->view.rules);
    const uint64_t before = pieces->read;
    size_t size = is_converted ? MAX_CONVERTED_PIECE : SIZE_MAX;

    if (pieces->is_final || pieces->read > text->end)
        return false;
    if (strategy->fold == FOLD_NEAR_ANCHORS)
        size = approach_anchor(pieces, text);
    if (strategy->edges == EDGES_MARKED && pieces->fed == 0)
        begin_marking(pieces, text);
    size = min_size(size, min_size(size_for_order(pieces), size_for_joins(pieces, text)));
    size = min_size(size, pieces->size_limit);

    /* A piece that ends by `until` can be counted without a look at its matches. */
    pieces->is_past_until = pieces->read + MAX_CHARACTER_SIZE > pieces->until;
    pieces->is_trickled = pieces->is_past_until && strategy->is_deeply_nested;
    size = pieces->is_past_until ? PIECE_PAST_UNTIL
                                 : (size_t)min_offset(size, pieces->until - pieces->read);

    kmpx_bytes piece = history_from(text, pieces->read);
    piece.size = min_size(piece.size, size);
    pieces->is_final = text->is_last && pieces->read + piece.size == text->end;
    if (is_converted && !pieces->is_final && !pieces->view.rules->is_bytes)
        piece.size -= unfinished_tail(piece.data, piece.size);
    pieces->read += piece.size;
    pieces->size_limit += min_size(piece.size, SIZE_MAX - pieces->size_limit);
    pieces->unfed = is_converted ? view_convert(&pieces->view, piece, pieces->is_final) : piece;
    return pieces->read > before || pieces->is_final;
}

bool pieces_feed_core(struct pieces *pieces, const struct history *text)
{
    if (pieces->unfed.size == 0 && !cut_piece(pieces, text))
        return false;

    const kmpx_bytes unfed = pieces->unfed;
    const size_t size = pieces->is_trickled ? min_size(unfed.size, 1) : unfed.size;
    COUNT_WORK(1);
    kmpx_stream_feed(pieces->core, unfed.data, size);
    pieces->fed += size;
    pieces->unfed = size < unfed.size
                        ? (kmpx_bytes){(const uint8_t *)unfed.data + size, unfed.size - size}
                        : (kmpx_bytes){0};
    if (pieces->is_final && pieces->unfed.size == 0)
        kmpx_stream_finish(pieces->core);
    return true;
}

uint64_t pieces_settle(struct pieces *pieces)
{
    const uint64_t undecided = pieces->fed - kmpx_stream_pending(pieces->core);

    if (changes_text(pieces->view.rules))
        offset_map_trim(&pieces->view.map, undecided);
    return start_in_text(pieces, undecided);
}

void pieces_free(struct pieces *pieces)
{
    kmpx_stream_free(pieces->core);
    kmpx_stream_free(pieces->anchors.stream);
    view_free(&pieces->view);
}
