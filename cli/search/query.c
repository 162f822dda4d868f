#include "search/query.h"

#include "support/error.h"
#include "support/number.h"

bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options)
{
    const bool one_is_enough = options->report == REPORT_PATH || options->report == REPORT_NOTHING;

    *query = (struct query){
        .pattern_count = patterns->count,
        .report = options->report,
        .limit = one_is_enough && options->max_count > 0 ? 1 : options->max_count,
    };

    size_t shortest = SIZE_MAX;
    for (size_t i = 0; i < patterns->count; i++) {
        shortest = min_size(shortest, strings_at(patterns, i).size);
        query->longest = max_size(query->longest, strings_at(patterns, i).size);
    }
    query->comes_in_order = shortest >= query->longest || (options->flags & KMPX_NON_OVERLAPPING);

    kmpx_status status = strings_compile(patterns, options->flags, &query->matcher);
    if (status == KMPX_OK)
        status = kmpx_compile("\n", 1, 0, &query->line_feed);
    if (status != KMPX_OK) {
        report_error("pattern", "%s", kmpx_status_message(status));
        query_free(query);
    }
    return status == KMPX_OK;
}

void query_free(struct query *query)
{
    kmpx_matcher_free(query->matcher);
    kmpx_matcher_free(query->line_feed);
}
