#include "run/query.h"

#include "run/patterns.h"
#include "support/error.h"
#include "support/utf16.h"
#include "text/base/utf8.h"

#include <ctype.h>
#include <stdlib.h>

static kmpx_status compile_entries(struct query *query, const struct strings *entries,
                                   unsigned flags, const struct spelling_extras *extras)
{
    kmpx_bytes *const list = strings_list(entries);
    const kmpx_status status =
        list ? compile_text(list, entries->count, flags, extras, &query->matcher) : KMPX_NO_MEMORY;

    query->entry_count = entries->count;
    free(list);
    return status;
}

static kmpx_status compile_with_wide(struct query *query, const struct strings *patterns,
                                     unsigned flags)
{
    struct strings entries = {0};

    query->patterns = calloc(2 * patterns->count + 1, sizeof *query->patterns);
    query->are_wide = calloc(2 * patterns->count + 1, sizeof *query->are_wide);
    if (!query->patterns || !query->are_wide)
        return KMPX_NO_MEMORY;
    for (uint32_t i = 0; i < patterns->count && !strings_failed(&entries); i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);

        query->patterns[entries.count] = query->patterns[entries.count + 1] = i;
        strings_add(&entries, pattern);
        /* A wide letter begins with the narrow one, and is one occurrence, not two. */
        if (pattern.size == 1)
            continue;
        query->are_wide[entries.count] = true;
        put_as_utf16le(&entries.bytes, pattern);
        strings_end_one(&entries);
    }

    const kmpx_status status =
        compile_entries(query, &entries, flags | KMPX_TEXT_BYTES,
                        &(struct spelling_extras){.are_wide = query->are_wide});
    strings_free(&entries);
    return status;
}

static kmpx_status compile_as_text(struct query *query, const struct strings *patterns,
                                   const struct query_options *options)
{
    const struct encoding *const encoding = &options->encoding;
    struct strings aliases = {0};

    if (has_aliases(encoding))
        find_aliases(&aliases, patterns, encoding);

    const kmpx_status status =
        strings_failed(&aliases)
            ? KMPX_NO_MEMORY
            : compile_entries(
                  query, patterns, options->flags | KMPX_TEXT_NORMAL_FORMS | KMPX_TEXT_CRLF,
                  &(struct spelling_extras){.aliases = has_aliases(encoding) ? &aliases : NULL});
    strings_free(&aliases);
    if (status != KMPX_OK)
        return status;
    query->sought = sought_create(patterns, query->matcher);
    return query->sought ? KMPX_OK : KMPX_NO_MEMORY;
}

/* Wide matches are checked one by one, which is linear only within limits. Reports those. */
static bool is_within_wide_limits(const kmpx_text_matcher *matcher)
{
    if (matcher->strategy.is_deeply_nested && checks_each_match(&matcher->strategy)) {
        report_error(
            "--wide",
            "with -w, or with -i beyond ASCII, at most %d patterns may end inside one another",
            MAX_LISTED_NESTING);
        return false;
    }
    if (matcher->strategy.checks_wide_case && matcher->spellings.longest > MAX_CHECKED_WIDE_SIZE) {
        report_error("--wide", "with -i beyond ASCII, a pattern may take %d bytes in either form",
                     MAX_CHECKED_WIDE_SIZE);
        return false;
    }
    return true;
}

static void list_openings(struct query *query)
{
    const struct strings *const spellings = &query->matcher->spellings.strings;
    const bool ignores_case = query->matcher->flags & KMPX_IGNORE_ASCII_CASE;

    for (size_t i = 0; i < spellings->count; i++) {
        const uint8_t *const bytes = strings_at(spellings, i).data;
        const uint8_t opening =
            bytes[query->matcher->view.marks_words + query->matcher->view.marks_joins];

        if (opening <= INT8_MAX)
            query->openings[opening] = query->openings[ignores_case ? toupper(opening) : opening] =
                true;
    }
}

bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options)
{
    *query = (struct query){
        .is_bytes = (!options->is_raw || options->is_wide) && !are_text(patterns),
        .is_ascii = is_ascii(patterns->bytes.data, patterns->bytes.size),
    };
    if (query->is_bytes && (options->is_wide || is_chosen(&options->encoding))) {
        report_error(
            "pattern",
            "is not UTF-8, so it has no spelling in another encoding; --raw finds its bytes");
        return false;
    }

    const kmpx_status status =
        options->is_wide ? compile_with_wide(query, patterns, options->flags)
        : options->is_raw || query->is_bytes
            ? compile_entries(query, patterns, options->flags | KMPX_TEXT_BYTES,
                              &(struct spelling_extras){0})
            : compile_as_text(query, patterns, options);
    if (status != KMPX_OK) {
        report_error("pattern", "%s", kmpx_status_message(status));
        return false;
    }
    list_openings(query);
    query->folds_k = query->matcher->strategy.fold != FOLD_NOTHING && patterns->bytes.size > 0 &&
                     (memchr(patterns->bytes.data, 'k', patterns->bytes.size) ||
                      memchr(patterns->bytes.data, 'K', patterns->bytes.size));
    return is_within_wide_limits(query->matcher);
}

void query_free(struct query *query)
{
    sought_free(query->sought);
    kmpx_text_matcher_free(query->matcher);
    free(query->patterns);
    free(query->are_wide);
}
