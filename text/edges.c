#include "text/edges.h"

#include "text/base/unicode.h"
#include "text/base/utf8.h"

/* In place of a code point, where the character has not fully arrived. */
enum { NOT_YET_KNOWN = INVALID_CODE_POINT - 1 };

int32_t character_before(const struct history *text, uint64_t offset, bool is_bytes)
{
    const size_t size = (size_t)min_offset(offset, MAX_CHARACTER_SIZE);
    const uint8_t *const bytes = history_from(text, offset - size).data;

    if (size > 0 && bytes[size - 1] <= INT8_MAX)
        return bytes[size - 1];
    return size == 0 || is_bytes ? INVALID_CODE_POINT : last_character(bytes, size).code_point;
}

static int32_t character_at(const struct history *text, uint64_t offset, bool is_bytes)
{
    const kmpx_bytes rest = history_from(text, offset);
    const uint8_t *const bytes = rest.data;

    if (rest.size > 0 && (bytes[0] <= INT8_MAX || is_bytes))
        return bytes[0] <= INT8_MAX ? bytes[0] : INVALID_CODE_POINT;
    if (!text->is_last && rest.size < MAX_CHARACTER_SIZE &&
        unfinished_tail(bytes, rest.size) == rest.size)
        return NOT_YET_KNOWN;
    return rest.size == 0 ? INVALID_CODE_POINT : first_character(bytes, rest.size).code_point;
}

static enum verdict judge_word(const struct history *text, const kmpx_match *match,
                               const struct view_rules *rules)
{
    if (!may_be_edge(rules, character_before(text, match->start, rules->is_bytes)) &&
        !(rules->splits_cjk && is_han_or_kana(character_at(text, match->start, false))))
        return MATCH_FAILS;
    if (rules->splits_cjk && is_han_or_kana(character_before(text, match->end, false)))
        return MATCH_PASSES;

    const int32_t after = character_at(text, match->end, rules->is_bytes);
    return after == NOT_YET_KNOWN      ? MATCH_WAITS
           : may_be_edge(rules, after) ? MATCH_PASSES
                                       : MATCH_FAILS;
}

static enum verdict judge_characters(const struct history *text, const kmpx_match *match,
                                     const struct view_rules *rules)
{
    if (is_join(rules, character_before(text, match->start, false),
                character_at(text, match->start, false)))
        return MATCH_FAILS;

    const int32_t last = character_before(text, match->end, false);
    const int32_t after = character_at(text, match->end, false);
    return after == NOT_YET_KNOWN && may_be_joined(last) ? MATCH_WAITS
           : is_join(rules, last, after)                 ? MATCH_FAILS
                                                         : MATCH_PASSES;
}

/* Beside a wide string in a binary lie any bytes, and half of all pairs would be an ideograph. So
 * only the alphabets up to Arabic count. */
static bool is_word_unit(const struct history *text, uint64_t offset)
{
    const uint32_t unit = load_unit(history_from(text, offset).data, 2, false);

    return unit < 0x700 && is_word_character((int32_t)unit);
}

static enum verdict judge_wide_word(const struct history *text, const kmpx_match *match)
{
    if (match->start >= 2 && is_word_unit(text, match->start - 2))
        return MATCH_FAILS;
    if (match->end + 2 > text->end)
        return text->is_last ? MATCH_PASSES : MATCH_WAITS;
    return is_word_unit(text, match->end) ? MATCH_FAILS : MATCH_PASSES;
}

/* Whether the core has folded only whole letters, and no half of another unit. */
static bool has_wide_case_right(const struct history *text, const kmpx_match *match,
                                kmpx_bytes spelling)
{
    COUNT_WORK(spelling.size / 2);
    for (size_t at = 0; at < spelling.size; at += 2) {
        const uint32_t unit = load_unit((const uint8_t *)spelling.data + at, 2, false);

        if (unit > INT8_MAX &&
            unit != load_unit(history_from(text, match->start + at).data, 2, false))
            return false;
    }
    return true;
}

enum verdict judge_match(const kmpx_text_matcher *matcher, const struct history *text,
                         const kmpx_match *match)
{
    const struct spellings *const spellings = &matcher->spellings;
    const bool is_wide = matcher->view.is_bytes && spelling_at(spellings, match->pattern).is_wide;

    if (is_wide && matcher->strategy.checks_wide_case &&
        !has_wide_case_right(text, match, strings_at(&spellings->strings, match->pattern)))
        return MATCH_FAILS;

    /* Most matches are no whole words, and are then spared the look at their spelling. */
    const enum verdict as_word = !(matcher->flags & KMPX_TEXT_WORDS) ? MATCH_PASSES
                                 : is_wide                           ? judge_wide_word(text, match)
                                           : judge_word(text, match, &matcher->view);
    if (as_word == MATCH_FAILS || !spellings->has_derived ||
        !spelling_at(spellings, match->pattern).is_derived)
        return as_word;

    const enum verdict as_characters = judge_characters(text, match, &matcher->view);
    return as_characters == MATCH_PASSES ? as_word : as_characters;
}

/* Where a spelling's first `size` bytes end in the text, given where all of it does. Folding keeps
 * the number of characters but not their sizes, so the two go back a character at a time. */
static uint64_t end_of_prefix(const struct history *text, uint64_t end, kmpx_bytes spelling,
                              size_t size)
{
    COUNT_WORK(spelling.size - size);
    for (size_t at = size; at < spelling.size; at++) {
        if (is_continuation_byte(((const uint8_t *)spelling.data)[at]))
            continue;
        do
            end--;
        while (is_continuation_byte(*(const uint8_t *)history_from(text, end).data));
    }
    return end;
}

bool find_fallback(const kmpx_text_matcher *matcher, const struct history *text, kmpx_match *match)
{
    const struct strings *const strings = &matcher->spellings.strings;

    while (matcher->fallbacks[match->pattern] != NO_FALLBACK) {
        const kmpx_bytes failed = strings_at(strings, match->pattern);

        match->pattern = matcher->fallbacks[match->pattern];
        match->end =
            end_of_prefix(text, match->end, failed, strings_at(strings, match->pattern).size);
        if (judge_match(matcher, text, match) == MATCH_PASSES)
            return true;
    }
    return false;
}
