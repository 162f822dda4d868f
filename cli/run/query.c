#include "run/query.h"

#include "encodings/encoder.h"
#include "run/patterns.h"
#include "support/error.h"
#include "support/utf16.h"
#include "text/base/utf8.h"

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
                                   const struct query_options *options, reading_set list_readings)
{
    struct strings aliases = {0};
    const struct spelling_extras extras = {
        .aliases = find_aliases(&aliases, patterns, &options->encoding) ? &aliases : NULL};
    const kmpx_status status =
        strings_failed(&aliases)
            ? KMPX_NO_MEMORY
            : compile_entries(query, patterns,
                              options->flags | KMPX_TEXT_NORMAL_FORMS | KMPX_TEXT_CRLF, &extras);

    strings_free(&aliases);
    if (status != KMPX_OK)
        return status;
    query->sieves = sieves_create(query->matcher, &options->encoding, list_readings);
    return query->sieves ? KMPX_OK : KMPX_NO_MEMORY;
}

/* Wide matches are checked one by one, which is linear only within limits. Reports those. */
static bool is_within_wide_limits(const kmpx_text_matcher *matcher)
{
    const enum wide_limit broken = matcher_broken_limit(matcher);

    if (broken == WIDE_NESTING_LIMIT)
        report_error(
            "--wide",
            "with -w, or with -i beyond ASCII, at most %d patterns may end inside one another",
            MAX_LISTED_NESTING);
    if (broken == WIDE_SIZE_LIMIT)
        report_error("--wide", "with -i beyond ASCII, a pattern may take %d bytes in either form",
                     MAX_CHECKED_WIDE_SIZE);
    return broken == NO_WIDE_LIMIT;
}

static bool has_pattern_of_nuls(const struct strings *patterns)
{
    if (patterns->bytes.size == 0 || !memchr(patterns->bytes.data, 0, patterns->bytes.size))
        return false;
    for (size_t i = 0; i < patterns->count; i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);
        const uint8_t *const bytes = pattern.data;

        if (bytes[0] == 0 && memcmp(bytes, bytes + 1, pattern.size - 1) == 0)
            return true;
    }
    return false;
}

bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options, reading_set list_readings)
{
    *query = (struct query){
        .is_bytes = (!options->is_raw || options->is_wide) && !are_text(patterns),
        .is_ascii = is_ascii(patterns->bytes.data, patterns->bytes.size),
        .matches_nuls = has_pattern_of_nuls(patterns),
    };
    if (query->is_bytes && (options->is_wide || is_chosen(&options->encoding))) {
        report_error(
            "pattern",
            "is not UTF-8, so it has no spelling in another encoding; --raw finds its bytes");
        return false;
    }

    const bool is_bytes = options->is_raw || query->is_bytes;
    const kmpx_status status =
        options->is_wide ? compile_with_wide(query, patterns, options->flags)
        : is_bytes || options->is_as_typed
            ? compile_entries(query, patterns, options->flags | (is_bytes ? KMPX_TEXT_BYTES : 0U),
                              &(struct spelling_extras){.is_word = options->is_word})
            : compile_as_text(query, patterns, options, list_readings);
    if (status != KMPX_OK) {
        report_error("pattern", "%s", kmpx_status_message(status));
        return false;
    }
    return is_within_wide_limits(query->matcher);
}

void query_free(struct query *query)
{
    sieves_free(query->sieves);
    kmpx_text_matcher_free(query->matcher);
    free(query->patterns);
    free(query->are_wide);
}
