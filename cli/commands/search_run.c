#include "commands/search_run.h"

#include "commands/search_options.h"
#include "input/searcher.h"
#include "output/pattern_counts.h"

#include <stdlib.h>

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

static enum status search_for(const struct strings *patterns,
                              const struct search_settings *settings, struct writer *out)
{
    struct query query;
    struct searcher searcher;
    enum status status = STATUS_ERROR;

    if (!query_compile(&query, patterns, &settings->query))
        return status;
    if (searcher_init(&searcher, &query, &settings->style, out)) {
        status = search_paths(&searcher, settings, out);
        if (query.report == REPORT_PER_PATTERN)
            print_pattern_counts(out, &settings->style, patterns,
                                 scan_pattern_counts(&searcher.scan));
        searcher_free(&searcher);
    }
    query_free(&query);
    return status;
}

enum status run_search(const struct invocation *invocation, enum report report)
{
    struct search_settings settings;
    struct strings patterns = {0};
    enum status status = STATUS_OK;

    if (parse_search_settings(invocation, report, &settings, &status) &&
        load_patterns(&patterns, &settings.patterns))
        status = search_for(&patterns, &settings, invocation->out);
    strings_free(&patterns);
    free(settings.patterns.origins);
    return status;
}
