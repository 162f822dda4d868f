/* Compiling and freeing matchers, and what they tell of themselves. */
#include "text/matcher.h"

#include "text/base/utf8.h"

#include <stdlib.h>

enum {
    ALL_FLAGS = KMPX_NON_OVERLAPPING | KMPX_IGNORE_ASCII_CASE | KMPX_LEFTMOST_FIRST |
                KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS | KMPX_TEXT_WORDS_CJK |
                KMPX_TEXT_NORMAL_FORMS | KMPX_TEXT_CRLF | KMPX_TEXT_CHARACTER_OFFSETS |
                KMPX_TEXT_BYTES,
    FLAGS_BEYOND_ASCII = KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS_CJK | KMPX_TEXT_NORMAL_FORMS |
                         KMPX_TEXT_CHARACTER_OFFSETS,
    /* Folding the Kelvin sign shrinks it to a third. */
    MAX_FOLD_SHRINKAGE = 3
};

unsigned with_implied_flags(unsigned flags)
{
    flags |= flags & KMPX_LEFTMOST_FIRST ? KMPX_NON_OVERLAPPING : 0U;
    flags |= flags & KMPX_TEXT_IGNORE_CASE ? KMPX_IGNORE_ASCII_CASE : 0U;
    flags |= flags & KMPX_TEXT_WORDS_CJK ? KMPX_TEXT_WORDS : 0U;
    return flags & KMPX_TEXT_BYTES ? flags & ~(unsigned)FLAGS_BEYOND_ASCII : flags;
}

static bool is_utf8_with_surrogates(const uint8_t *text, size_t size)
{
    for (size_t at = utf8_prefix(text, size); at < size; at += utf8_prefix(text + at, size - at)) {
        if (size - at < 3 || text[at] != 0xed || !is_continuation_byte(text[at + 1]) ||
            !is_continuation_byte(text[at + 2]))
            return false;
        at += 3;
    }
    return true;
}

static kmpx_status check_patterns(const kmpx_bytes *patterns, size_t count, unsigned flags)
{
    if ((flags & ~(unsigned)ALL_FLAGS) != 0 || (!patterns && count > 0))
        return KMPX_INVALID_ARGUMENT;
    for (size_t i = 0, room = KMPX_MAX_PATTERN_BYTES; i < count; room -= patterns[i++].size) {
        if (patterns[i].size == 0)
            return KMPX_EMPTY_PATTERN;
        if (patterns[i].size > room)
            return KMPX_TOO_LARGE;
        if (!patterns[i].data || (!(flags & KMPX_TEXT_BYTES) &&
                                  !is_utf8_with_surrogates(patterns[i].data, patterns[i].size)))
            return KMPX_INVALID_ARGUMENT;
    }
    return KMPX_OK;
}

kmpx_status compile_text(const kmpx_bytes *patterns, size_t count, unsigned flags,
                         const struct spelling_extras *extras, kmpx_text_matcher **out)
{
    if (!out)
        return KMPX_INVALID_ARGUMENT;
    *out = NULL;

    kmpx_status status = check_patterns(patterns, count, flags);
    if (status != KMPX_OK)
        return status;

    kmpx_text_matcher *const matcher = calloc(1, sizeof *matcher);
    if (!matcher)
        return KMPX_NO_MEMORY;
    matcher->flags = with_implied_flags(flags);
    matcher->pattern_count = count;
    matcher->view.is_word = extras->is_word;
    status = choose_strategy(matcher,
                             &(struct spelling_request){patterns, count, matcher->flags, *extras});
    if (status == KMPX_OK)
        *out = matcher;
    else
        kmpx_text_matcher_free(matcher);
    return status;
}

kmpx_status kmpx_text_compile(const kmpx_bytes *patterns, size_t count, unsigned flags,
                              kmpx_text_matcher **out)
{
    return compile_text(patterns, count, flags, &(struct spelling_extras){0}, out);
}

size_t kmpx_text_matcher_reach(const kmpx_text_matcher *matcher)
{
    const size_t growth = matcher->strategy.fold != FOLD_NOTHING ? MAX_FOLD_SHRINKAGE : 1;

    return matcher->spellings.longest_in_text * growth + 2 * MAX_CHARACTER_SIZE;
}

void kmpx_text_matcher_free(kmpx_text_matcher *matcher)
{
    if (!matcher)
        return;
    kmpx_matcher_free(matcher->core);
    kmpx_matcher_free(matcher->unmarked_core);
    strings_free(&matcher->unmarked_spellings);
    kmpx_matcher_free(matcher->anchor_finder);
    kmpx_matcher_free(matcher->view.twin_finder);
    strings_free(&matcher->anchors);
    spellings_free(&matcher->spellings);
    free(matcher->fallbacks);
    free(matcher);
}

/* ---- Extras ---- */

enum wide_limit matcher_broken_limit(const kmpx_text_matcher *matcher)
{
    const struct strategy *const strategy = &matcher->strategy;

    if (strategy->is_deeply_nested && checks_each_match(strategy))
        return WIDE_NESTING_LIMIT;
    return strategy->checks_wide_case && matcher->spellings.longest > MAX_CHECKED_WIDE_SIZE
               ? WIDE_SIZE_LIMIT
               : NO_WIDE_LIMIT;
}

unsigned matcher_flags(const kmpx_text_matcher *matcher)
{
    return matcher->flags;
}

bool matcher_drops_overlaps(const kmpx_text_matcher *matcher)
{
    return matcher->strategy.overlaps != OVERLAPS_KEPT;
}

bool matcher_nests_deeply(const kmpx_text_matcher *matcher)
{
    return matcher->strategy.is_deeply_nested;
}

bool matcher_folds_beyond_ascii(const kmpx_text_matcher *matcher)
{
    return matcher->strategy.fold != FOLD_NOTHING;
}

const struct strings *matcher_spellings(const kmpx_text_matcher *matcher)
{
    return has_marks(&matcher->view) ? &matcher->unmarked_spellings : &matcher->spellings.strings;
}

const kmpx_matcher *matcher_of_spellings(const kmpx_text_matcher *matcher)
{
    return has_marks(&matcher->view) ? matcher->unmarked_core : matcher->core;
}
