#include "run/query.h"

#include "support/error.h"
#include "support/number.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <ctype.h>

enum {
    /* Up to this many matches ending at one place, it is quicker to list them than to avoid it. */
    MAX_LISTED_NESTING = 16,
    /* Each match of a wide spelling is compared again if case is ignored, so its size is bounded.
     */
    MAX_CHECKED_WIDE_SIZE = 512,
    /* Folding the Kelvin sign shrinks it to a third. */
    MAX_FOLD_SHRINKAGE = 3
};

static enum folding folding_for(const struct strings *patterns)
{
    const uint8_t *const text = patterns->bytes.data;
    enum folding folding = FOLD_NONE;

    for (size_t at = 0; at < patterns->bytes.size;) {
        const struct character next = first_character(text + at, patterns->bytes.size - at);

        if (next.code_point > INT8_MAX && has_case(next.code_point))
            return FOLD_ALL;
        if (tolower(text[at]) == 'k' || tolower(text[at]) == 's')
            folding = FOLD_INTO_ASCII;
        at += next.size;
    }
    return folding;
}

static bool spell(struct spellings *spellings, const struct strings *patterns,
                  const struct query_options *options, const struct view_rules *rules)
{
    struct spelling_options spelling = options->spelling;

    spelling.ignores_case = options->ignores_case;
    return spell_patterns(spellings, patterns, &spelling, rules);
}

/* Any spelling can need more folding than its pattern: an e and an accent compose to a letter
 * beyond ASCII. The view must fold nothing yet. Returns false if memory ran out. */
static bool choose_folding(struct query *query, const struct strings *patterns,
                           const struct query_options *options)
{
    struct spellings unfolded = {0};
    enum folding folding = folding_for(patterns);
    bool is_spelled = true;

    if (folding != FOLD_ALL && (!query->is_ascii || options->spelling.aliases)) {
        is_spelled = spell(&unfolded, patterns, options, &query->view);
        folding = folding_for(&unfolded.strings);
    }
    set_folding(&query->view, folding);
    spellings_free(&unfolded);
    return is_spelled;
}

/* Whether too many matches end at one place, in any spelling of at least `least_size` bytes. */
static kmpx_status find_nesting(const struct query *query, size_t least_size, bool *is_nested)
{
    const struct strings *const strings = &query->spellings.strings;
    kmpx_stream *stream = NULL;
    const kmpx_status status =
        strings->count > MAX_LISTED_NESTING ? kmpx_stream_open(query->matcher, &stream) : KMPX_OK;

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

static bool has_many_sizes(const struct strings *strings)
{
    size_t sizes[MAX_LISTED_NESTING + 1], count = 0;

    for (size_t i = 0; i < strings->count && count <= MAX_LISTED_NESTING; i++) {
        size_t known = 0;

        sizes[count] = strings_at(strings, i).size;
        while (sizes[known] != sizes[count])
            known++;
        count += known == count;
    }
    return count > MAX_LISTED_NESTING;
}

/* Whether matches can overlap at all. It is worked out only for one short spelling. */
static bool may_overlap(const struct query *query, bool ignores_case)
{
    enum { MAX_SIZE = 256 };
    uint8_t bytes[MAX_SIZE];
    uint32_t borders[MAX_SIZE];

    if (query->spellings.strings.count != 1 || query->longest > MAX_SIZE)
        return true;
    for (size_t i = 0; i < query->longest; i++) {
        const uint8_t byte = query->spellings.strings.bytes.data[i];

        bytes[i] = ignores_case ? (uint8_t)tolower(byte) : byte;
    }
    return kmpx_borders(bytes, query->longest, borders) != KMPX_OK ||
           borders[query->longest - 1] > 0;
}

static kmpx_status compile_spellings(struct query *query, const struct strings *patterns,
                                     const struct query_options *options)
{
    const struct strings *const strings = &query->spellings.strings;
    size_t shortest = SIZE_MAX;

    kmpx_matcher_free(query->matcher);
    query->matcher = NULL;
    spellings_free(&query->spellings);
    if (!spell(&query->spellings, patterns, options, &query->view))
        return KMPX_NO_MEMORY;
    query->longest = 0;
    for (size_t i = 0; i < strings->count; i++) {
        const kmpx_bytes string = strings_at(strings, i);
        const uint8_t opening = *(const uint8_t *)string.data;

        shortest = min_size(shortest, string.size);
        query->longest = max_size(query->longest, string.size);
        if (opening <= INT8_MAX)
            query->openings[options->ignores_case ? tolower(opening) : opening] =
                query->openings[options->ignores_case ? toupper(opening) : opening] = true;
    }

    query->checks_words = options->wants_words && !query->view.marks_words;
    query->is_greedy = options->forbids_overlap && may_overlap(query, options->ignores_case);
    query->selects = query->is_greedy && (query->checks_words || query->checks_wide_case);

    const bool is_exclusive = query->is_greedy && !query->selects;
    const bool shows_order = query->report == REPORT_MATCHES || query->selects ||
                             (query->report == REPORT_PER_PATTERN && query->limit != UINT64_MAX);
    query->needs_order = shows_order && !is_exclusive && shortest < query->longest;

    const kmpx_status status =
        strings_compile(strings,
                        (is_exclusive ? KMPX_NON_OVERLAPPING : 0U) |
                            (is_exclusive && options->prefers_first ? KMPX_LEFTMOST_FIRST : 0U) |
                            (options->ignores_case ? KMPX_IGNORE_ASCII_CASE : 0U),
                        &query->matcher);
    /* Patterns that differ only in case all match at once, however few their sizes. */
    const bool may_coincide = options->ignores_case && query->checks_words;
    if (status != KMPX_OK || is_exclusive || !(may_coincide || has_many_sizes(strings)))
        return status;
    return find_nesting(query, may_coincide ? 1 : MAX_LISTED_NESTING + 1, &query->is_deeply_nested);
}

/* Wide matches are checked one by one, which is linear only within limits. Reports those. */
static bool is_within_wide_limits(const struct query *query, bool is_wide)
{
    if (is_wide && query->is_deeply_nested && (query->checks_words || query->checks_wide_case)) {
        report_error(
            "--wide",
            "with -w, or with -i beyond ASCII, at most %d patterns may end inside one another",
            MAX_LISTED_NESTING);
        return false;
    }
    if (query->checks_wide_case && query->longest > MAX_CHECKED_WIDE_SIZE) {
        report_error("--wide", "with -i beyond ASCII, a pattern may take %d bytes in either form",
                     MAX_CHECKED_WIDE_SIZE);
        return false;
    }
    return true;
}

bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options)
{
    const bool one_is_enough = options->report == REPORT_PATH || options->report == REPORT_NOTHING;
    const bool are_ascii = is_ascii(patterns->bytes.data, patterns->bytes.size);

    *query = (struct query){
        .view.is_bytes = !options->spelling.is_text,
        .pattern_count = patterns->count,
        .report = options->report,
        .limit = one_is_enough && options->max_count > 0 ? 1 : options->max_count,
        .checks_wide_case = options->spelling.is_wide && options->ignores_case && !are_ascii,
        .is_ascii = are_ascii,
        .prefers_first = options->prefers_first,
    };

    const bool folds = options->ignores_case && options->spelling.is_text;
    kmpx_status status = !folds || choose_folding(query, patterns, options)
                             ? compile_spellings(query, patterns, options)
                             : KMPX_NO_MEMORY;
    /* Marks in the text are slower than checking each match, but linear however many there are. */
    if (status == KMPX_OK && query->checks_words && query->is_deeply_nested &&
        !options->spelling.is_wide) {
        query->view.marks_words = true;
        status = compile_spellings(query, patterns, options);
    }
    if (status == KMPX_OK)
        status = kmpx_compile("\n", 1, 0, &query->line_feed);
    if (status != KMPX_OK)
        report_error("pattern", "%s", kmpx_status_message(status));
    if (status != KMPX_OK || !is_within_wide_limits(query, options->spelling.is_wide)) {
        query_free(query);
        return false;
    }
    query->span = query->spellings.longest_in_text *
                      (query->view.folding != FOLD_NONE ? MAX_FOLD_SHRINKAGE : 1) +
                  2 * MAX_CHARACTER_SIZE;
    return true;
}

void query_free(struct query *query)
{
    kmpx_matcher_free(query->matcher);
    kmpx_matcher_free(query->line_feed);
    spellings_free(&query->spellings);
}
