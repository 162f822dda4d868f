/* The spellings of some patterns, for a caller that compares whole strings and needs no search. */
#include "text/base/utf8.h"
#include "text/spellings.h"

#include <stdlib.h>

struct lexicon {
    struct view_rules view;
    struct spellings spellings;
    bool folds_ascii;
};

struct lexicon *lexicon_create(const kmpx_bytes *patterns, size_t count, unsigned flags,
                               const struct spelling_extras *extras)
{
    const struct spelling_request request = {patterns, count, with_implied_flags(flags), *extras};
    struct lexicon *const lexicon = calloc(1, sizeof *lexicon);

    if (!lexicon)
        return NULL;
    lexicon->folds_ascii = request.flags & KMPX_IGNORE_ASCII_CASE;
    set_folding(&lexicon->view,
                request.flags & KMPX_TEXT_IGNORE_CASE ? FOLD_EVERYTHING : FOLD_NOTHING);
    if (spell_patterns(&lexicon->spellings, &request, &lexicon->view))
        return lexicon;
    lexicon_free(lexicon);
    return NULL;
}

const struct strings *lexicon_spellings(const struct lexicon *lexicon)
{
    return &lexicon->spellings.strings;
}

void lexicon_put_folded(const struct lexicon *lexicon, struct buffer *out, kmpx_bytes text)
{
    const size_t start = out->size;

    if (lexicon->view.folds && !is_ascii(text.data, text.size))
        put_folded(out, &lexicon->view, text);
    else
        put_bytes(out, text.data, text.size);
    for (size_t at = start; lexicon->folds_ascii && at < out->size; at++)
        out->data[at] = lower_ascii(out->data[at]);
}

void lexicon_free(struct lexicon *lexicon)
{
    if (lexicon)
        spellings_free(&lexicon->spellings);
    free(lexicon);
}
