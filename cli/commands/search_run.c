#include "commands/search_run.h"

#include "commands/search_options.h"
#include "input/searcher.h"

static bool prepare_query(struct query *query, const struct search_settings *settings)
{
    struct buffer pattern = {0};
    const bool is_ready =
        load_pattern(&pattern, &settings->pattern) &&
        query_compile(query, (kmpx_bytes){pattern.data, pattern.size}, &settings->query);

    buffer_free(&pattern);
    return is_ready;
}

static enum status search_paths(struct searcher *searcher, const struct search_settings *settings,
                                const struct writer *out)
{
    bool has_match = false;
    bool has_error = false;

    for (size_t i = 0; i < settings->path_count && !out->error; i++) {
        const enum status status = search_path(searcher, settings->paths[i]);

        /* As in grep, a match under -q outweighs the errors before it. */
        if (status == STATUS_OK && settings->query.report == REPORT_NOTHING)
            return STATUS_OK;
        has_match |= status == STATUS_OK;
        has_error |= status == STATUS_ERROR;
    }
    if (has_error)
        return STATUS_ERROR;
    return has_match ? STATUS_OK : STATUS_NOT_FOUND;
}

enum status run_search(const struct invocation *invocation, enum report report)
{
    struct search_settings settings;
    struct query query;
    struct searcher searcher;
    enum status status = STATUS_OK;

    if (!parse_search_settings(invocation, report, &settings, &status))
        return status;
    if (!prepare_query(&query, &settings))
        return STATUS_ERROR;

    status = STATUS_ERROR;
    if (searcher_init(&searcher, &query, &settings.style, invocation->out)) {
        status = search_paths(&searcher, &settings, invocation->out);
        searcher_free(&searcher);
    }
    query_free(&query);
    return status;
}
