/* Chooses how a matcher folds case, finds edges and drops overlaps, so that its time is linear. */
#include "text/anchors.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"
#include "text/matcher.h"
#include "text/twins.h"

#include <stdlib.h>

/* ---- Case ---- */

static enum fold_method fold_method_for(const uint8_t *text, size_t size, enum fold_method method)
{
    for (size_t at = 0; at < size && method != FOLD_EVERYTHING;) {
        const struct character next = first_character(text + at, size - at);

        if (next.code_point > INT8_MAX && has_case(next.code_point))
            method = FOLD_EVERYTHING;
        else if (lower_ascii(text[at]) == 'k' || lower_ascii(text[at]) == 's')
            method = FOLD_RARELY;
        at += next.size;
    }
    return method;
}

/* A spelling can need more folding than its pattern: an e and an accent compose to a letter beyond
 * ASCII. So this looks at the spellings, which are not yet folded. */
static enum fold_method choose_fold_method(const kmpx_text_matcher *matcher)
{
    const struct buffer *const all = &matcher->spellings.strings.bytes;

    return matcher->flags & KMPX_TEXT_IGNORE_CASE
               ? fold_method_for(all->data, all->size, FOLD_NOTHING)
               : FOLD_NOTHING;
}

static bool has_wide_beyond_ascii(const struct spellings *spellings)
{
    for (size_t i = 0; i < spellings->strings.count; i++) {
        const kmpx_bytes string = strings_at(&spellings->strings, i);

        for (size_t at = 0; spelling_at(spellings, i).is_wide && at < string.size; at += 2) {
            if (load_unit((const uint8_t *)string.data + at, 2, false) > INT8_MAX)
                return true;
        }
    }
    return false;
}

/* A spelling with a stray byte could match a part of any folded character, not only of a twin. */
static bool are_whole_characters(const struct strings *strings)
{
    for (size_t i = 0; i < strings->count; i++) {
        const kmpx_bytes string = strings_at(strings, i);

        if (utf8_prefix(string.data, string.size) < string.size)
            return false;
    }
    return true;
}

/* Compiles what spares the view from folding every character: a finder for the twins that matter,
 * and for a few spellings one for their anchors. */
static kmpx_status narrow_folding(kmpx_text_matcher *matcher)
{
    const struct strings *const spellings = &matcher->spellings.strings;
    struct buffer twins = {0};

    list_twins(&twins, spellings);

    kmpx_status status = twins.failed ? KMPX_NO_MEMORY : KMPX_OK;
    if (status == KMPX_OK && are_whole_characters(spellings))
        status = compile_twins(&twins, &matcher->view.twin_finder);
    if (status == KMPX_OK && twins.size > 0 && spellings->count <= MAX_ANCHORED_SPELLINGS) {
        matcher->strategy.fold = FOLD_NEAR_ANCHORS;
        list_anchors(&matcher->anchors, spellings, &twins);
        status = strings_compile(&matcher->anchors, KMPX_IGNORE_ASCII_CASE | KMPX_NON_OVERLAPPING,
                                 &matcher->anchor_finder);
    }
    buffer_free(&twins);
    return status;
}

/* ---- Overlaps ---- */

/* Whether matches can overlap at all. It is worked out only for one short spelling. */
static bool may_overlap(const struct spellings *spellings)
{
    enum { MAX_SIZE = 256 };
    uint8_t bytes[MAX_SIZE];
    uint32_t borders[MAX_SIZE];

    if (spellings->strings.count != 1 || spellings->longest > MAX_SIZE)
        return true;
    for (size_t i = 0; i < spellings->longest; i++)
        bytes[i] = lower_ascii(spellings->strings.bytes.data[i]);
    return kmpx_borders(bytes, spellings->longest, borders) != KMPX_OK ||
           borders[spellings->longest - 1] > 0;
}

/* Going back repeats up to a spelling's length of the search, so that must be bounded. And only
 * where the longest match wins are those that lost to it known from its spelling. */
static bool may_go_back(const kmpx_text_matcher *matcher)
{
    enum { MAX_REPEATED_SIZE = 256 };

    return matcher->strategy.checks_only_joins && !(matcher->flags & KMPX_LEFTMOST_FIRST) &&
           matcher->spellings.longest <= MAX_REPEATED_SIZE;
}

/* The spelling that a core without overlaps chooses at the start of these bytes. */
static uint32_t choice_at_start(const kmpx_matcher *core, const void *bytes, size_t size)
{
    kmpx_match first;

    return kmpx_find(core, bytes, size, &first) && first.start == 0 ? first.pattern : NO_FALLBACK;
}

/* A derived spelling falls back on the first equal one that was given, or else on its longest
 * prefix. An equal one that is derived too would only fail again. */
static kmpx_status list_fallbacks(kmpx_text_matcher *matcher)
{
    const struct spellings *const spellings = &matcher->spellings;
    bool has_ascii_derived = false;

    matcher->fallbacks = calloc(spellings->strings.count, sizeof *matcher->fallbacks);
    if (!matcher->fallbacks)
        return KMPX_NO_MEMORY;
    for (size_t i = 0; i < spellings->strings.count; i++) {
        if (spelling_at(spellings, i).is_derived) {
            const kmpx_bytes string = strings_at(&spellings->strings, i);

            matcher->fallbacks[i] = choice_at_start(matcher->core, string.data, string.size - 1);
            has_ascii_derived |= is_ascii(string.data, string.size);
        }
    }
    for (size_t i = spellings->strings.count; i-- > 0;) {
        const kmpx_bytes string = strings_at(&spellings->strings, i);

        if (spelling_at(spellings, i).is_derived ||
            (!has_ascii_derived && is_ascii(string.data, string.size)))
            continue;

        const uint32_t chosen = choice_at_start(matcher->core, string.data, string.size);
        if (spelling_at(spellings, chosen).is_derived)
            matcher->fallbacks[chosen] = (uint32_t)i;
    }
    return KMPX_OK;
}

/* The most matches at one place end where a spelling does, so each is searched as a text. */
static kmpx_status find_deep_nesting(kmpx_text_matcher *matcher, size_t least_size)
{
    const struct strings *const strings = &matcher->spellings.strings;
    bool *const is_nested = &matcher->strategy.is_deeply_nested;
    kmpx_stream *stream = NULL;
    const kmpx_status status = kmpx_stream_open(matcher->core, &stream);

    for (size_t i = 0; stream && i < strings->count && !*is_nested; i++) {
        const kmpx_bytes string = strings_at(strings, i);

        if (string.size < least_size)
            continue;
        kmpx_stream_reset(stream);
        kmpx_stream_feed(stream, string.data, string.size - 1);
        kmpx_stream_count(stream);
        kmpx_stream_feed(stream, (const uint8_t *)string.data + string.size - 1, 1);
        *is_nested = kmpx_stream_count(stream) > MAX_LISTED_NESTING;
    }
    kmpx_stream_free(stream);
    return status;
}

/* A short spelling can end many matches only if many spellings are equal. While few are, passing
 * over the short ones spares most of the work and leaves the nesting bounded. */
static kmpx_status measure_nesting(kmpx_text_matcher *matcher, bool is_exact)
{
    enum { HARMLESS_REPEATS = 4 };
    const struct strings *const strings = &matcher->spellings.strings;
    size_t repeats = SIZE_MAX;

    if (strings->count <= MAX_LISTED_NESTING)
        return KMPX_OK;
    if (!is_exact && !strings_most_repeats(strings, &repeats))
        return KMPX_NO_MEMORY;
    if (repeats <= HARMLESS_REPEATS && matcher->spellings.shortest == matcher->spellings.longest)
        return KMPX_OK;
    return find_deep_nesting(matcher, repeats > HARMLESS_REPEATS ? 1 : MAX_LISTED_NESTING + 1);
}

/* ---- The whole ---- */

/* Takes a strategy whose methods for case and for edges are chosen. */
static kmpx_status compile_core(kmpx_text_matcher *matcher, bool has_wide)
{
    const struct spellings *const spellings = &matcher->spellings;
    struct strategy *const strategy = &matcher->strategy;

    strategy->checks_only_joins =
        strategy->edges == EDGES_CHECKED && !(matcher->flags & KMPX_TEXT_WORDS) && !has_wide;
    if (!(matcher->flags & KMPX_NON_OVERLAPPING) || !may_overlap(spellings))
        strategy->overlaps = OVERLAPS_KEPT;
    else if (checks_each_match(strategy) && !may_go_back(matcher))
        strategy->overlaps = OVERLAPS_DROPPED_BY_STREAM;
    else
        strategy->overlaps = OVERLAPS_DROPPED_BY_CORE;

    const bool is_by_core = strategy->overlaps == OVERLAPS_DROPPED_BY_CORE;
    const unsigned passed_on =
        KMPX_IGNORE_ASCII_CASE | (is_by_core ? KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST : 0U);
    /* Matches of one size keep their order, unless one waits for its check while another goes on.
     */
    strategy->reorders =
        !is_by_core && (spellings->shortest < spellings->longest || checks_each_match(strategy));
    strategy->is_deeply_nested = false;

    const kmpx_status status =
        strings_compile(&spellings->strings, matcher->flags & passed_on, &matcher->core);
    if (status != KMPX_OK)
        return status;
    if (is_by_core)
        return checks_each_match(strategy) ? list_fallbacks(matcher) : KMPX_OK;
    return measure_nesting(matcher, has_wide && checks_each_match(strategy));
}

/* Takes a matcher that is compiled to check its edges. */
static kmpx_status compile_with_marks(kmpx_text_matcher *matcher,
                                      const struct spelling_request *request)
{
    matcher->unmarked_spellings = matcher->spellings.strings;
    matcher->unmarked_core = matcher->core;
    matcher->spellings.strings = (struct strings){0};
    matcher->core = NULL;

    matcher->strategy.edges = EDGES_MARKED;
    matcher->view.marks_words = matcher->flags & KMPX_TEXT_WORDS;
    matcher->view.marks_joins = matcher->spellings.has_derived;
    return spell_patterns(&matcher->spellings, request, &matcher->view)
               ? compile_core(matcher, false)
               : KMPX_NO_MEMORY;
}

kmpx_status choose_strategy(kmpx_text_matcher *matcher, const struct spelling_request *request)
{
    struct strategy *const strategy = &matcher->strategy;
    struct view_rules *const view = &matcher->view;
    const bool has_wide = request->extras.are_wide != NULL;

    view->is_bytes = matcher->flags & KMPX_TEXT_BYTES;
    view->ignores_case = matcher->flags & KMPX_TEXT_IGNORE_CASE;
    view->splits_cjk = matcher->flags & KMPX_TEXT_WORDS_CJK;
    if (!spell_patterns(&matcher->spellings, request, view))
        return KMPX_NO_MEMORY;

    strategy->fold = choose_fold_method(matcher);
    strategy->checks_wide_case = has_wide && matcher->flags & KMPX_IGNORE_ASCII_CASE &&
                                 has_wide_beyond_ascii(&matcher->spellings);
    set_folding(view, strategy->fold);
    if (strategy->fold == FOLD_EVERYTHING && !spell_patterns(&matcher->spellings, request, view))
        return KMPX_NO_MEMORY;
    strategy->edges = matcher->flags & KMPX_TEXT_WORDS || matcher->spellings.has_derived
                          ? EDGES_CHECKED
                          : EDGES_IGNORED;

    const kmpx_status status = compile_core(matcher, has_wide);
    if (status != KMPX_OK)
        return status;
    if (strategy->edges == EDGES_CHECKED && strategy->is_deeply_nested && !has_wide)
        return compile_with_marks(matcher, request);
    return strategy->fold == FOLD_EVERYTHING ? narrow_folding(matcher) : KMPX_OK;
}
