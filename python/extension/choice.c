/* Which of a matcher's engines searches a text. All but the first are compiled when first needed.
 */
#include "matcher.h"

#include "text/shared.h"

enum {
    /* Patterns up to this total length compile in well under a millisecond. */
    SHORT_PATTERNS = 2048,
    /* Compiling a character of a pattern costs about as much as encoding so many of a text. */
    ENCODED_PER_COMPILED = 128
};

static unsigned flags_of(const struct matcher *matcher, bool overlapping)
{
    const unsigned choice = matcher->prefers_first ? KMPX_LEFTMOST_FIRST : KMPX_NON_OVERLAPPING;

    return (overlapping ? 0U : choice) | (matcher->ignore_case ? KMPX_TEXT_IGNORE_CASE : 0U) |
           (matcher->whole_words ? KMPX_TEXT_WORDS_CJK : 0U) |
           (matcher->normalize ? KMPX_TEXT_NORMAL_FORMS : 0U) |
           (unsigned)(matcher->kind == KIND_BYTES ? KMPX_TEXT_BYTES : KMPX_TEXT_CHARACTER_OFFSETS);
}

static struct engine *engine_of_width(struct matcher *matcher, bool overlapping, size_t width)
{
    struct engine **const slot = &matcher->engines[overlapping][width];

    if (*slot)
        return *slot;

    struct engine *const engine =
        engine_compile(matcher->patterns, matcher->kind, width, flags_of(matcher, overlapping));
    if (!engine)
        return NULL;
    engine->match_type = matcher->match_type;
    /* Another thread may have done the same while the GIL was released. */
    if (*slot)
        engine_free(engine);
    else
        *slot = engine;
    return *slot;
}

struct engine *general_engine(struct matcher *matcher, bool overlapping)
{
    return engine_of_width(matcher, overlapping,
                           matcher->kind == KIND_TOKENS ? TOKEN_WIDTH : VARIABLE_WIDTH);
}

/*
 * A long list is compiled for a width only once encoding has cost as much as compiling would. So a
 * few short texts never wait for it, and the total is within twice that of the better choice.
 */
static bool is_worth_compiling(struct matcher *matcher, const struct units *text)
{
    uint64_t *const encoded = &matcher->encoded_lengths[text->width];

    *encoded += text->length;
    return matcher->total_length <= SHORT_PATTERNS ||
           (*encoded / ENCODED_PER_COMPILED >= matcher->total_length &&
            matcher->total_length <= KMPX_MAX_PATTERN_BYTES / text->width);
}

struct engine *choose_engine(struct matcher *matcher, const struct units *text, bool overlapping)
{
    const struct engine *const first = matcher->engines[matcher->overlapping][VARIABLE_WIDTH];
    /* Only the text library finds the first of deeply nested matches without listing the rest. */
    const bool is_in_place = text->needs_encoding && first->plain &&
                             !(overlapping && matcher_nests_deeply(first->of_text)) &&
                             is_worth_compiling(matcher, text);

    return is_in_place ? engine_of_width(matcher, overlapping, text->width)
                       : general_engine(matcher, overlapping);
}
