/*
 * The text as the matcher sees it, when that is not simply its bytes: with case folded, or with the
 * edges of words marked. Patterns go through the same conversion.
 */
#ifndef CLI_SEARCH_VIEW_H
#define CLI_SEARCH_VIEW_H

#include "support/offset_map.h"

#include <kmpx.h>

enum { TWO_BYTE_CHARACTERS = 0x800 };

/* The matcher folds ASCII itself. */
enum folding {
    FOLD_NONE,
    FOLD_INTO_ASCII, /* Only the Kelvin sign and the long s matter, which fold to k and s. */
    FOLD_ALL
};

struct view_rules {
    enum folding folding;
    bool marks_words;
    bool is_bytes;                        /* Each byte is a character. */
    uint16_t folded[TWO_BYTE_CHARACTERS]; /* Under FOLD_ALL. */
};

/* Set `rules` and zero the rest. */
struct view {
    const struct view_rules *rules;
    struct buffer bytes;
    struct offset_map map;
    bool is_after_word;
    bool is_legacy; /* What is not ASCII in the text is not UTF-8 either, and has no case. */
};

void set_folding(struct view_rules *rules, enum folding folding);

static inline bool changes_text(const struct view_rules *rules)
{
    return rules->folding != FOLD_NONE || rules->marks_words;
}

/* The view's offsets start at 0, and stand for those of the text from `offset`. */
void view_begin(struct view *view, uint64_t offset, bool is_after_word);

/*
 * Converts the next piece of text, less an unfinished character at its end: `map.original_end`
 * tells how far it came. The result is valid until the next call, and as long as the piece is.
 */
kmpx_bytes view_convert(struct view *view, kmpx_bytes text, bool is_last);

/* Appends a pattern, converted. */
void put_in_view(struct buffer *out, struct view *view, kmpx_bytes pattern);

static inline bool view_failed(const struct view *view)
{
    return view->bytes.failed || view->map.runs.failed;
}

void view_free(struct view *view);

#endif
