#include "commands/search_options.h"

#include "input/file_source.h"

#include <errno.h>
#include <stdlib.h>

/* Bounds the bytes that are kept around a match. */
enum { MAX_CONTEXT = 10000 };

enum option_id {
    OPTION_PATTERN,
    OPTION_PATTERN_LIST,
    OPTION_PATTERN_FROM,
    OPTION_PER_PATTERN,
    OPTION_HEX,
    OPTION_IGNORE_CASE,
    OPTION_NO_OVERLAP,
    OPTION_RAW,
    OPTION_MAX_COUNT,
    OPTION_QUIET,
    OPTION_FILES_WITH_MATCHES,
    OPTION_FORMAT,
    OPTION_JSON,
    OPTION_LINE_NUMBER,
    OPTION_WITH_FILENAME,
    OPTION_NO_FILENAME,
    OPTION_ONE_BASED,
    OPTION_CONTEXT,
    OPTION_COLOR
};

static const char *const format_names[] = {"plain", "offsets", "json", "pretty", NULL};
static const struct format *const formats[] = {&plain_format, &offsets_format, &json_format,
                                               &pretty_format};
static const char *const when_names[] = {
    [WHEN_AUTO] = "auto", [WHEN_ALWAYS] = "always", [WHEN_NEVER] = "never", NULL};

static const struct option_spec matching_options[] = {
    {"pattern", 'e', OPTION_PATTERN, ARGUMENT_TEXT, "PATTERN",
     .help = "A pattern; repeat it for several"},
    {"file", 'f', OPTION_PATTERN_LIST, ARGUMENT_FILE, "FILE",
     .help = "A pattern for each line of FILE"},
    {"pattern-from", 0, OPTION_PATTERN_FROM, ARGUMENT_FILE, "FILE",
     .help = "The whole of FILE is one pattern"},
    {"hex", 0, OPTION_HEX, .help = "Patterns are hex digits; spaces and 0x are fine"},
    {"ignore-case", 'i', OPTION_IGNORE_CASE, .help = "A to Z equal a to z"},
    {"no-overlap", 0, OPTION_NO_OVERLAP, .help = "Go on from each match's end, as grep -o does"},
    {"raw", 0, OPTION_RAW, .help = "Search the bytes as stored, with no decoding"},
    {0},
};

static const struct option_spec result_options[] = {
    {"max-count", 'm', OPTION_MAX_COUNT, ARGUMENT_NUMBER, "N",
     .help = "Stop after N matches in each file"},
    {"quiet", 'q', OPTION_QUIET, .help = "Print nothing, and exit at the first match"},
    {"files-with-matches", 'l', OPTION_FILES_WITH_MATCHES,
     .help = "Print only the paths of the files that match"},
    {"per-pattern", 0, OPTION_PER_PATTERN,
     .help = "In count, a total for each pattern, over all the files"},
    {0},
};

static const struct option_spec output_options[] = {
    {"format", 0, OPTION_FORMAT, ARGUMENT_CHOICE, "FORMAT", .choices = format_names,
     .help = "How to print"},
    {"json", 0, OPTION_JSON, .help = "The same as --format json"},
    {"line-number", 'n', OPTION_LINE_NUMBER, .help = "Show line numbers, and in JSON columns too"},
    {"with-filename", 'H', OPTION_WITH_FILENAME, .help = "Show the path, even for one file"},
    {"no-filename", 0, OPTION_NO_FILENAME, .help = "Hide the path, even for several files"},
    {"one-based", 0, OPTION_ONE_BASED, .help = "Count offsets from 1"},
    {"context", 0, OPTION_CONTEXT, ARGUMENT_NUMBER, "N", MAX_CONTEXT,
     .help = "Show N columns on each side in the pretty format, or N bytes in a hex dump"},
    {"color", 0, OPTION_COLOR, ARGUMENT_CHOICE, "WHEN", .choices = when_names,
     .help = "When to use colour"},
    {0},
};

const char *const search_usages[] = {
    "[OPTIONS] PATTERN [PATH...]",
    "[OPTIONS] -e PATTERN... [PATH...]",
    "[OPTIONS] -f FILE [PATH...]",
    "[OPTIONS] --pattern-from FILE [PATH...]",
    NULL,
};

const struct option_group *const search_option_groups[] = {
    &(const struct option_group){"Matching", matching_options},
    &(const struct option_group){"Results", result_options},
    &(const struct option_group){"Output", output_options},
    NULL,
};

/* The settings so far, and what can be settled only once all the options are known. */
struct draft {
    struct search_settings *settings;
    enum when color;
    bool per_pattern;
};

static bool apply_option(void *context, int id, struct option_value value)
{
    struct draft *const draft = context;
    struct pattern_request *const patterns = &draft->settings->patterns;
    struct query_options *const query = &draft->settings->query;
    struct style *const style = &draft->settings->style;

    switch ((enum option_id)id) {
    case OPTION_PATTERN:
        patterns->origins[patterns->count++] = (struct pattern_origin){PATTERN_TEXT, value.text};
        break;
    case OPTION_PATTERN_LIST:
        patterns->origins[patterns->count++] = (struct pattern_origin){PATTERN_LIST, value.text};
        break;
    case OPTION_PATTERN_FROM:
        patterns->origins[patterns->count++] = (struct pattern_origin){PATTERN_FILE, value.text};
        break;
    case OPTION_PER_PATTERN:
        draft->per_pattern = true;
        break;
    case OPTION_HEX:
        patterns->is_hex = style->show_hex = true;
        break;
    case OPTION_IGNORE_CASE:
        query->flags |= KMPX_IGNORE_ASCII_CASE;
        break;
    case OPTION_NO_OVERLAP:
        query->flags |= KMPX_NON_OVERLAPPING;
        break;
    case OPTION_RAW: /* Every search is of the bytes as stored. */
        break;
    case OPTION_MAX_COUNT:
        query->max_count = value.number;
        break;
    case OPTION_QUIET:
        query->report = REPORT_NOTHING;
        break;
    case OPTION_FILES_WITH_MATCHES:
        if (query->report != REPORT_NOTHING)
            query->report = REPORT_PATH;
        break;
    case OPTION_FORMAT:
        style->format = formats[value.number];
        break;
    case OPTION_JSON:
        style->format = &json_format;
        break;
    case OPTION_LINE_NUMBER:
        style->show_line = true;
        break;
    case OPTION_WITH_FILENAME:
    case OPTION_NO_FILENAME:
        style->show_path = id == OPTION_WITH_FILENAME;
        style->hide_path = !style->show_path;
        break;
    case OPTION_ONE_BASED:
        style->origin = 1;
        break;
    case OPTION_CONTEXT:
        style->context = (size_t)value.number;
        break;
    case OPTION_COLOR:
        draft->color = (enum when)value.number;
        break;
    }
    return true;
}

static bool searches_standard_input(const struct search_settings *settings)
{
    for (size_t i = 0; i < settings->path_count; i++) {
        if (is_standard_input(settings->paths[i]))
            return true;
    }
    return false;
}

static bool apply_operands(struct search_settings *settings, struct operands operands,
                           const char *command)
{
    static const char *const standard_input[] = {"-"};
    struct pattern_request *const patterns = &settings->patterns;

    if (patterns->count == 0) {
        if (operands.count == 0) {
            report_error(command, "no pattern given; see 'kmpx %s --help'", command);
            return false;
        }
        patterns->origins[patterns->count++] =
            (struct pattern_origin){PATTERN_TEXT, *operands.items++};
        operands.count--;
    }
    settings->paths = operands.count ? (const char *const *)operands.items : standard_input;
    settings->path_count = operands.count ? operands.count : 1;

    for (size_t i = 0; i < patterns->count; i++) {
        const struct pattern_origin origin = patterns->origins[i];

        if (origin.kind != PATTERN_TEXT && is_standard_input(origin.argument) &&
            searches_standard_input(settings)) {
            report_error(origin.kind == PATTERN_LIST ? "-f" : "--pattern-from",
                         "standard input cannot hold both the pattern and the text");
            return false;
        }
    }
    return true;
}

bool parse_search_settings(const struct invocation *invocation, enum report report,
                           struct search_settings *settings, enum status *status)
{
    struct draft draft = {settings, WHEN_AUTO, false};
    struct style *const style = &settings->style;
    struct operands operands;

    *settings = (struct search_settings){
        .query = {.report = report, .max_count = UINT64_MAX},
        .style = {.context = CONTEXT_TO_FIT},
    };
    *status = STATUS_ERROR;
    settings->patterns.origins = calloc((size_t)invocation->argc, sizeof(struct pattern_origin));
    if (!settings->patterns.origins) {
        report_system_error("options", ENOMEM);
        return false;
    }
    if (!parse_invocation(invocation, apply_option, &draft, &operands, status))
        return false;
    *status = STATUS_ERROR;
    if (!apply_operands(settings, operands, invocation->command->name))
        return false;
    if (draft.per_pattern && report != REPORT_COUNT) {
        report_error("--per-pattern", "is an option of 'kmpx count'");
        return false;
    }
    if (draft.per_pattern && settings->query.report == REPORT_COUNT)
        settings->query.report = REPORT_PER_PATTERN;

    style->terminal = terminal_detect(invocation->out->fd, draft.color);
    if (!style->format)
        style->format = style->terminal.is_present ? &pretty_format : &plain_format;
    if (settings->path_count > 1 && !style->hide_path)
        style->show_path = true;
    return true;
}
