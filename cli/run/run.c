#include "run/run.h"

#include "find/pattern_counts.h"
#include "support/clock.h"
#include "support/number.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

const char *const search_usages[] = {
    "[OPTIONS] PATTERN [PATH...]",
    "[OPTIONS] -e PATTERN... [PATH...]",
    "[OPTIONS] -f FILE [PATH...]",
    NULL,
};

const struct option_group *const search_option_groups[] = {
    &pattern_options, &matching_options, &file_options, &thread_options, &output_options, NULL,
};

bool plan_search(struct search_plan *plan, struct query *query, const struct strings *patterns,
                 const struct search_settings *settings)
{
    const struct style *const style = &settings->style;
    const struct encoding *const encoding = &settings->encoding;
    /* A pattern that is not text can only be meant as the bytes that it is. */
    const bool is_bytes =
        (!settings->is_raw || settings->query.spelling.is_wide) && !are_text(patterns);
    struct query_options options = settings->query;
    struct strings aliases = {0};

    if (is_bytes && (options.spelling.is_wide || is_chosen(encoding))) {
        report_error(
            "pattern",
            "is not UTF-8, so it has no spelling in another encoding; --raw finds its bytes");
        return false;
    }
    options.spelling.is_text = !settings->is_raw && !is_bytes;
    if (options.spelling.is_text && is_chosen(encoding) && encoding->unit_size == 1 &&
        !is_same_encoding(encoding, &utf8_encoding)) {
        find_aliases(&aliases, patterns, encoding);
        options.spelling.aliases = &aliases;
    }
    if (strings_failed(&aliases))
        report_system_error("patterns", ENOMEM);

    const bool is_compiled = !strings_failed(&aliases) && query_compile(query, patterns, &options);
    strings_free(&aliases);
    if (!is_compiled)
        return false;

    const bool prints = options.report == REPORT_MATCHES;
    *plan = (struct search_plan){
        .process = search_input,
        .query = query,
        .style = style,
        .input =
            {
                .is_raw = settings->is_raw,
                .is_bytes = is_bytes,
                .encoding = *encoding,
                .depends_on_encoding =
                    !query->is_ascii || options.wants_words || (prints && style->counts_characters),
                .shows_context =
                    prints && (style->format == &pretty_format || style->format == &json_format),
            },
        .from = settings->from,
        .until = settings->until,
        .threads = settings->threads,
    };
    return true;
}

static uint64_t measure_work(const void *context, const atomic_bool *is_over)
{
    const struct search_settings *const settings = context;
    const uint64_t size = measure_files(&settings->files, is_over);

    return max_offset(min_offset(size, settings->until), settings->from) - settings->from;
}

static void report_statistics(const struct search_totals *totals, double seconds)
{
    const struct quantity rate = as_bytes((double)totals->bytes / seconds);

    report_error("stats",
                 "%" PRIu64 " match%s in %" PRIu64 " file%s, %" PRIu64
                 " bytes, %.3f s, %.1f %s/s, kernel %s, %zu thread%s",
                 totals->matches, totals->matches == 1 ? "" : "es", totals->files,
                 totals->files == 1 ? "" : "s", totals->bytes, seconds, rate.value, rate.unit,
                 kmpx_kernel_name(), totals->threads, totals->threads == 1 ? "" : "s");
}

void carry_out(struct search_plan *plan, const struct search_settings *settings, struct writer *out,
               struct search_totals *totals)
{
    const double started = seconds_now();

    plan->progress = progress_start(settings->progress, measure_work, settings);
    /* Through a pipe, too, output may end up on the bar's screen. */
    out->progress = plan->progress;
    search_files(plan, &settings->files, out, totals);
    writer_flush(out);
    out->progress = NULL;
    progress_stop(plan->progress);
    if (settings->shows_stats)
        report_statistics(totals, seconds_now() - started);
}

static enum status search_for(const struct strings *patterns,
                              const struct search_settings *settings, struct writer *out)
{
    const enum report report = settings->query.report;
    struct search_totals totals = {0};
    struct search_plan plan;
    struct query query;

    if (report == REPORT_PER_PATTERN &&
        !(totals.pattern_counts = calloc(patterns->count + 1, sizeof(uint64_t)))) {
        report_system_error("patterns", ENOMEM);
        return STATUS_ERROR;
    }
    if (plan_search(&plan, &query, patterns, settings)) {
        carry_out(&plan, settings, out, &totals);
        if (totals.pattern_counts)
            print_pattern_counts(out, &settings->style, patterns, totals.pattern_counts);
        query_free(&query);
    } else {
        totals.has_error = true;
    }
    free(totals.pattern_counts);

    /* As in grep, a match under -q outweighs the errors before it. */
    if (totals.has_error && !(report == REPORT_NOTHING && totals.matches > 0))
        return STATUS_ERROR;
    return totals.matches > 0 ? STATUS_OK : STATUS_NOT_FOUND;
}

static bool take_operands(struct search_settings *settings, struct operands operands,
                          const struct invocation *invocation, enum report report)
{
    struct pattern_request *const patterns = &settings->patterns;
    const char *const command = invocation->command->name;

    if (patterns->count == 0 && operands.count == 0) {
        report_error(command, "no pattern given; see 'kmpx %s --help'", command);
        return false;
    }
    if (patterns->count == 0) {
        patterns->origins[patterns->count++] =
            (struct pattern_origin){PATTERN_TEXT, *operands.items++};
        operands.count--;
    }
    if (settings->per_pattern && report != REPORT_COUNT) {
        report_error("--per-pattern", "is an option of 'kmpx count'");
        return false;
    }
    if (settings->per_pattern && settings->query.report == REPORT_COUNT)
        settings->query.report = REPORT_PER_PATTERN;
    return settle_search_settings(settings, operands, invocation->out);
}

enum status run_search(const struct invocation *invocation, enum report report)
{
    struct search_settings settings;
    struct operands operands;
    struct strings patterns = {0};
    enum status status = STATUS_ERROR;

    if (search_settings_init(&settings, invocation, report) &&
        parse_invocation(invocation, apply_search_option, &settings, &operands, &status)) {
        const bool is_ready = take_operands(&settings, operands, invocation, report) &&
                              load_patterns(&patterns, &settings.patterns);

        status = is_ready ? search_for(&patterns, &settings, invocation->out) : STATUS_ERROR;
    }
    strings_free(&patterns);
    search_settings_free(&settings);
    return status;
}
