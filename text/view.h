/*
 * The view is the text as the core sees it, when that is not simply its bytes: with case folded, or
 * with the edges of words or characters marked. Patterns go through the same conversion.
 */
#ifndef TEXT_VIEW_H
#define TEXT_VIEW_H

#include "text/base/offset_map.h"
#include "text/base/unicode.h"

#include <kmpx.h>

enum { TWO_BYTE_CHARACTERS = 0x800 };

/* Where case is folded beyond ASCII, which the core folds itself. */
enum fold_method {
    FOLD_NOTHING,
    FOLD_RARELY, /* Only in a piece with a Kelvin sign or a long s, which fold to k and s. */
    FOLD_NEAR_ANCHORS,
    FOLD_EVERYTHING
};

struct view_rules {
    word_test *is_word;
    kmpx_matcher *twin_finder; /* If it is set, only the characters that it finds need folding. */
    bool folds, folds_rarely;
    bool marks_words, marks_joins;
    bool ignores_case;                    /* Even if no spelling calls for folding. */
    bool splits_cjk;                      /* Beside Han and kana lies the edge of a word. */
    bool is_bytes;                        /* Each byte is a character. */
    uint16_t folded[TWO_BYTE_CHARACTERS]; /* Unless it folds rarely. */
};

/* Set `rules` and zero the rest. */
struct view {
    const struct view_rules *rules;
    struct buffer bytes;
    struct offset_map map;
    int32_t previous; /* The last character, if there are marks. */
    bool has_stopped_folding;
};

void set_folding(struct view_rules *rules, enum fold_method method);

static inline bool has_marks(const struct view_rules *rules)
{
    return rules->marks_words || rules->marks_joins;
}

static inline bool changes_text(const struct view_rules *rules)
{
    return rules->folds || has_marks(rules);
}

/* Whether the place between two code points lies inside a character. One mark, the iota subscript,
 * folds to a letter, and must then behave as that letter does. */
static inline bool is_join(const struct view_rules *rules, int32_t before, int32_t after)
{
    enum { IOTA_SUBSCRIPT = 0x345 };

    return after >= FIRST_JOINER && !(rules->ignores_case && after == IOTA_SUBSCRIPT) &&
           joins_previous(before, after);
}

/* Whether this neighbour lets a match pass for a whole word on its side. */
static inline bool may_be_edge(const struct view_rules *rules, int32_t neighbour)
{
    return !is_word_by(rules->is_word, neighbour) ||
           (rules->splits_cjk && is_han_or_kana(neighbour));
}

/* The view's offsets start at 0, and stand for those of the text from `offset`. */
void view_begin(struct view *view, uint64_t offset);

/*
 * Converts the next piece of text, which cuts no character unless it is the last. The result is
 * valid until the next call, and as long as the piece is.
 */
kmpx_bytes view_convert(struct view *view, kmpx_bytes text, bool is_last);

/* Appends a pattern, converted. Where joins are marked, it matches only whole characters. */
void put_in_view(struct buffer *out, struct view *view, kmpx_bytes pattern);

/* Appends text folded, without marks or a map. The rules fold everything. */
void put_folded(struct buffer *out, const struct view_rules *rules, kmpx_bytes text);

/* Where joins are marked, a converted pattern with this as its first or last byte matches only if
 * that end lies inside a character. */
enum { JOINED = 0xfb };

static inline bool view_failed(const struct view *view)
{
    return view->bytes.failed || view->map.groups.failed;
}

void view_free(struct view *view);

#endif
