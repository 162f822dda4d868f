#include "find/search.h"

#include "commands/shared_options.h"
#include "find/pattern_counts.h"
#include "run/run.h"

#include <errno.h>
#include <stdlib.h>

enum {
    OPTION_QUIET = FIRST_OWN_OPTION,
    OPTION_FILES_WITH_MATCHES,
    OPTION_NULL,
    OPTION_PER_PATTERN,
    OPTION_FORMAT,
    OPTION_JSON,
    OPTION_LINE_NUMBER,
    OPTION_WITH_FILENAME,
    OPTION_NO_FILENAME,
    OPTION_ONE_BASED,
    OPTION_CHAR_OFFSETS,
    OPTION_CONTEXT
};

/* Bounds the bytes that are kept around a match. */
enum { MAX_CONTEXT = 10000 };

struct find_settings {
    struct search_settings search;
    struct style style;
    bool per_pattern;
};

static const char *const format_names[] = {"plain", "offsets", "json", "pretty", NULL};
static const struct format *const formats[] = {&plain_format, &offsets_format, &json_format,
                                               &pretty_format};

static const struct option_group output_options = {
    "Output",
    (const struct option_spec[]){
        {"quiet", 'q', OPTION_QUIET, .help = "Print nothing, and exit at the first match"},
        {"files-with-matches", 'l', OPTION_FILES_WITH_MATCHES,
         .help = "Print only the paths of the files that match"},
        {"null", 0, OPTION_NULL, .help = "With -l, print each path's exact bytes and a NUL"},
        {"per-pattern", 0, OPTION_PER_PATTERN,
         .help = "In count, a total for each pattern, over all the files"},
        {"format", 0, OPTION_FORMAT, ARGUMENT_CHOICE, "FORMAT", .choices = format_names,
         .help = "How to print"},
        {"json", 0, OPTION_JSON, .help = "The same as --format json"},
        {"line-number", 'n', OPTION_LINE_NUMBER,
         .help = "Show line numbers, and in JSON columns too"},
        {"with-filename", 'H', OPTION_WITH_FILENAME, .help = "Show the path, even for one file"},
        {"no-filename", 0, OPTION_NO_FILENAME, .help = "Hide the path, even for several files"},
        {"one-based", 0, OPTION_ONE_BASED, .help = "Count offsets from 1"},
        {"char-offsets", 0, OPTION_CHAR_OFFSETS, .help = "Count offsets in characters"},
        {"context", 0, OPTION_CONTEXT, ARGUMENT_NUMBER, "N", MAX_CONTEXT,
         .help = "Show N columns on each side in the pretty format, or N bytes in a hex dump"},
        {"color", 0, OPTION_COLOR, ARGUMENT_CHOICE, "WHEN", .choices = when_names,
         .help = "When to use colour"},
        {0},
    }};

const char *const search_usages[] = {
    "[OPTIONS] PATTERN [PATH...]",
    "[OPTIONS] -e PATTERN... [PATH...]",
    "[OPTIONS] -f FILE [PATH...]",
    NULL,
};

const struct option_group *const search_option_groups[] = {
    &pattern_options, &matching_options, &file_options, &archive_options,
    &thread_options,  &output_options,   NULL,
};

static bool apply_option(void *context, int id, struct option_value value)
{
    struct find_settings *const settings = context;
    struct style *const style = &settings->style;

    if (id == OPTION_QUIET || (id == OPTION_FILES_WITH_MATCHES && style->report != REPORT_NOTHING))
        style->report = id == OPTION_QUIET ? REPORT_NOTHING : REPORT_PATH;
    if (id == OPTION_FORMAT || id == OPTION_JSON)
        style->format = id == OPTION_JSON ? &json_format : formats[value.number];
    if (id == OPTION_WITH_FILENAME || id == OPTION_NO_FILENAME) {
        style->show_path = id == OPTION_WITH_FILENAME;
        style->hide_path = !style->show_path;
    }
    if (id == OPTION_CONTEXT)
        style->context = (size_t)value.number;
    settings->per_pattern |= id == OPTION_PER_PATTERN;
    style->has_exact_paths |= id == OPTION_NULL;
    style->show_line |= id == OPTION_LINE_NUMBER;
    style->offset_base |= id == OPTION_ONE_BASED;
    style->counts_characters |= id == OPTION_CHAR_OFFSETS;
    return id >= FIRST_OWN_OPTION || apply_search_option(&settings->search, id, value);
}

static bool check_range(const struct find_settings *settings)
{
    const unsigned flags = settings->search.query.flags;
    const char *const needs_start = settings->style.show_line           ? "-n"
                                    : flags & KMPX_LEFTMOST_FIRST       ? "--leftmost-first"
                                    : flags & KMPX_NON_OVERLAPPING      ? "--no-overlap"
                                    : settings->style.counts_characters ? "--char-offsets"
                                                                        : NULL;

    if (settings->search.has_range && needs_start)
        report_error("--range", "cannot go with %s, which needs the bytes before the range",
                     needs_start);
    return !settings->search.has_range || !needs_start;
}

static bool complete_settings(struct find_settings *settings, struct operands operands,
                              const struct invocation *invocation, enum report report)
{
    struct search_settings *const search = &settings->search;
    struct style *const style = &settings->style;

    if (!take_pattern_operand(search, &operands, invocation->command->name, "pattern"))
        return false;
    if (settings->per_pattern && report != REPORT_COUNT) {
        report_error("--per-pattern", "is an option of 'kmpx count'");
        return false;
    }
    if (style->has_exact_paths && style->report != REPORT_NOTHING &&
        (style->report != REPORT_PATH || style->format == &json_format)) {
        report_error("--null", "needs -l, and cannot go with --json");
        return false;
    }
    if (!check_range(settings) || !settle_search_settings(search, operands, invocation->out))
        return false;
    if (settings->per_pattern && style->report == REPORT_COUNT)
        style->report = REPORT_PER_PATTERN;
    style->terminal = search->terminal;
    style->show_hex = search->patterns.is_hex;
    style->lacks_start = search->has_range;
    style->show_path |= !style->hide_path && has_many_files(&search->files);
    if (!style->format)
        style->format = style->terminal.is_present && (!search->has_range || style->show_hex)
                            ? &pretty_format
                            : &plain_format;
    return true;
}

static struct plan plan_search(const struct find_settings *settings, const struct query *query)
{
    const struct style *const style = &settings->style;
    const bool prints_matches = style->report == REPORT_MATCHES;
    const struct format_needs needs =
        prints_matches ? style->format->needs(style) : (struct format_needs){0};
    struct plan plan = plan_run(&settings->search, query);

    plan.consumer = prints_matches ? &match_printer : &count_printer;
    plan.settings = style;
    plan.position.line = needs.line;
    plan.position.column = needs.column;
    plan.position.characters = prints_matches && style->counts_characters;
    plan.context = needs.context;
    plan.tallies = style->report == REPORT_PER_PATTERN;
    plan.may_slice = plan.takes_archives = true;
    plan.is_quiet = style->report == REPORT_NOTHING;
    if (plan.is_quiet || style->report == REPORT_PATH)
        plan.limit = min_offset(plan.limit, 1);
    plan.input.patience =
        prints_matches || plan.limit != UINT64_MAX ? WAITS_BRIEFLY : WAITS_FOR_ALL;
    plan.input.needs.depends_on_encoding |= plan.position.characters;
    plan.input.needs.reads_every_line = plan.position.characters;
    plan.input.needs.reads_matched_lines = needs.other_text;
    plan.input.needs.takes_side_matches =
        !(settings->search.query.flags & (KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST));
    plan.input.needs.context = needs.context;
    return plan;
}

static enum status search_for(const struct strings *patterns, const struct query *query,
                              const struct find_settings *settings, struct writer *out)
{
    struct plan plan = plan_search(settings, query);
    struct run_totals totals = {0};

    if (plan.tallies && !(totals.counts = calloc(query->entry_count + 1, sizeof *totals.counts))) {
        report_system_error("patterns", ENOMEM);
        return STATUS_ERROR;
    }
    carry_out(&plan, &settings->search, out, &totals);
    if (plan.tallies)
        print_pattern_counts(out, &settings->style, patterns, query, totals.counts);
    free(totals.counts);
    return search_status(&plan, &totals);
}

enum status run_search(const struct invocation *invocation, enum report report)
{
    struct find_settings settings = {.style = {.report = report, .context = CONTEXT_TO_FIT}};
    struct operands operands;
    struct strings patterns = {0};
    struct query query = {0};
    enum status status = STATUS_ERROR;

    if (search_settings_init(&settings.search, invocation) &&
        parse_invocation(invocation, apply_option, &settings, &operands, &status)) {
        const bool is_ready = complete_settings(&settings, operands, invocation, report) &&
                              load_patterns(&patterns, &settings.search.patterns) &&
                              query_compile(&query, &patterns, &settings.search.query,
                                            settings.search.patterns.guessed);

        status =
            is_ready ? search_for(&patterns, &query, &settings, invocation->out) : STATUS_ERROR;
    }
    query_free(&query);
    strings_free(&patterns);
    search_settings_free(&settings.search);
    return status;
}
