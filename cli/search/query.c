#include "search/query.h"

#include "support/error.h"

bool query_compile(struct query *query, kmpx_bytes pattern, const struct query_options *options)
{
    const bool one_is_enough = options->report == REPORT_PATH || options->report == REPORT_NOTHING;

    *query = (struct query){
        .report = options->report,
        .limit = one_is_enough && options->max_count > 0 ? 1 : options->max_count,
    };

    kmpx_status status = kmpx_compile(pattern.data, pattern.size, options->flags, &query->matcher);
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
