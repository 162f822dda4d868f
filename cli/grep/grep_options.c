#include "grep/grep_options.h"

#include "commands/shared_options.h"
#include "grep/fgrep.h"
#include "run/lines.h"
#include "support/descriptor.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

enum {
    OPTION_FIXED = FIRST_OWN_OPTION,
    OPTION_EXPRESSION,
    OPTION_HEED_CASE,
    OPTION_WHOLE_LINE,
    OPTION_INVERT,
    OPTION_NULL_DATA,
    OPTION_LIMIT,
    OPTION_COUNT,
    OPTION_MATCHING_PATHS,
    OPTION_OTHER_PATHS,
    OPTION_QUIET,
    OPTION_ONLY_MATCHES,
    OPTION_NO_MESSAGES,
    OPTION_OFFSET,
    OPTION_LINE_NUMBER,
    OPTION_COLUMN,
    OPTION_WITH_PATH,
    OPTION_NO_PATH,
    OPTION_LABEL,
    OPTION_NULL,
    OPTION_GREP_COLOR,
    OPTION_LINE_BUFFERED,
    OPTION_AFTER,
    OPTION_BEFORE,
    OPTION_CONTEXT,
    OPTION_SEPARATOR,
    OPTION_NO_SEPARATOR,
    OPTION_RECURSIVE,
    OPTION_FOLLOW_LINKS,
    OPTION_TEXT,
    OPTION_SKIP_BINARY,
    OPTION_BINARY_FILES,
    OPTION_DIRECTORIES,
    OPTION_DEVICES,
    OPTION_EXCLUDE_FROM,
    OPTION_INITIAL_TAB,
    OPTION_IGNORED,
    OPTION_VERSION
};

static const char *const binary_names[] = {"binary", "text", "without-match", NULL};
/* In the order of their rules, less the one for devices that is only a default. */
static const char *const directory_names[] = {"recurse", "read", "skip", NULL};
static const char *const device_names[] = {"read", "skip", NULL};

static const struct option_group selection_options = {
    "Selecting lines",
    (const struct option_spec[]){
        {"regexp", 'e', OPTION_PATTERN, ARGUMENT_TEXT, "PATTERN",
         .help = "A literal pattern, or one on each line; repeat it for more"},
        {"file", 'f', OPTION_PATTERN_LIST, ARGUMENT_FILE, "FILE",
         .help = "A pattern for each line of FILE"},
        {"ignore-case", 'i', OPTION_IGNORE_CASE, .old_letter = 'y',
         .help = "Ignore case, in any alphabet; under --raw, only in ASCII. -y is the same"},
        {"no-ignore-case", 0, OPTION_HEED_CASE, .help = "Undo an earlier -i"},
        {"word-regexp", 'w', OPTION_WORD, .help = "Only whole words"},
        WORD_CJK_OPTION,
        {"line-regexp", 'x', OPTION_WHOLE_LINE, .help = "Only whole lines"},
        {"invert-match", 'v', OPTION_INVERT, .help = "Select the lines that do not match"},
        {"max-count", 'm', OPTION_LIMIT, ARGUMENT_TEXT, "N",
         .help = "Select at most N lines in each file"},
        {"null-data", 'z', OPTION_NULL_DATA, .help = "Lines end with NUL"},
        ENCODING_OPTION(OPTION_ENCODING),
        {"raw", 0, OPTION_RAW, .yields_short_names = true,
         .help = "Bytes only, as grep with LC_ALL=C"},
        {"fixed-strings", 'F', OPTION_FIXED, .help = "Patterns are literal, as they always are"},
        {"extended-regexp", 'E', OPTION_EXPRESSION,
         .help = "Refused: use grep for a regular expression"},
        {"basic-regexp", 'G', OPTION_EXPRESSION, .help = "Refused likewise"},
        {"perl-regexp", 'P', OPTION_EXPRESSION, .help = "Refused likewise"},
        {0},
    }};

static const struct option_group output_options = {
    "Output",
    (const struct option_spec[]){
        {"count", 'c', OPTION_COUNT, .help = "Print only the number of selected lines"},
        {"files-with-matches", 'l', OPTION_MATCHING_PATHS,
         .help = "Print only the paths of the files that have one"},
        {"files-without-match", 'L', OPTION_OTHER_PATHS,
         .help = "Print only the paths of those that have none"},
        {"quiet", 'q', OPTION_QUIET, .help = "Print nothing, and exit at the first selected line"},
        {"silent", 0, OPTION_QUIET, .help = "The same as --quiet"},
        {"only-matching", 'o', OPTION_ONLY_MATCHES,
         .help = "Print each match on a line of its own"},
        {"no-messages", 's', OPTION_NO_MESSAGES,
         .help = "Say nothing of files that cannot be opened"},
        {"line-number", 'n', OPTION_LINE_NUMBER, .help = "Show line numbers"},
        {"column", 0, OPTION_COLUMN, .yields_short_names = true,
         .help = "Show the first match's column, in bytes from 1; implies -n"},
        {"byte-offset", 'b', OPTION_OFFSET,
         .help = "Show each line's offset, or under -o each match's"},
        {"with-filename", 'H', OPTION_WITH_PATH, .help = "Show the path, even for one file"},
        {"no-filename", 'h', OPTION_NO_PATH, .help = "Hide the path, even for several files"},
        {"label", 0, OPTION_LABEL, ARGUMENT_TEXT, "NAME",
         .help = "The name to show for standard input"},
        {"null", 'Z', OPTION_NULL, .help = "End each path with NUL"},
        {"color", 0, OPTION_GREP_COLOR, ARGUMENT_TEXT, "WHEN", .choices = when_names,
         .is_argument_optional = true, .help = "When to use colour, as GREP_COLORS sets it"},
        {"colour", 0, OPTION_GREP_COLOR, ARGUMENT_TEXT, "WHEN", .choices = when_names,
         .is_argument_optional = true, .help = "The same as --color"},
        {"initial-tab", 'T', OPTION_INITIAL_TAB, .yields_short_names = true,
         .help = "Pad the numbers, and put a tab before each line"},
        {"line-buffered", 0, OPTION_LINE_BUFFERED,
         .help = "Hold no output back; on a pipe's input none ever is"},
        {0},
    }};

static const struct option_group context_options = {
    "Context", (const struct option_spec[]){
                   {"after-context", 'A', OPTION_AFTER, ARGUMENT_TEXT, "N",
                    .help = "Print N lines after each selected line"},
                   {"before-context", 'B', OPTION_BEFORE, ARGUMENT_TEXT, "N",
                    .help = "Print N lines before it"},
                   {"context", 'C', OPTION_CONTEXT, ARGUMENT_TEXT, "N", .takes_bare_number = true,
                    .help = "Both; a bare -N does the same"},
                   {"group-separator", 0, OPTION_SEPARATOR, ARGUMENT_TEXT, "TEXT",
                    .help = "The line between groups, in place of --"},
                   {"no-group-separator", 0, OPTION_NO_SEPARATOR, .help = "No line between groups"},
                   {0},
               }};

static const struct option_group tree_options = {
    "Trees and binary files",
    (const struct option_spec[]){
        {"recursive", 'r', OPTION_RECURSIVE, .help = "With no PATH, search the current directory"},
        {"dereference-recursive", 'R', OPTION_FOLLOW_LINKS,
         .help = "The same, and follow all symbolic links"},
        {"directories", 'd', OPTION_DIRECTORIES, ARGUMENT_CHOICE, "ACTION",
         .choices = directory_names, .takes_short_choice = true, .yields_short_names = true,
         .help = "What to do with a directory that is named"},
        {"devices", 'D', OPTION_DEVICES, ARGUMENT_CHOICE, "ACTION", .choices = device_names,
         .yields_short_names = true,
         .help = "What to do with devices and named pipes; by default, read those that are named"},
        {"exclude-from", 0, OPTION_EXCLUDE_FROM, ARGUMENT_FILE, "FILE", .yields_short_names = true,
         .help = "As --exclude, for each line of FILE"},
        {"binary-files", 0, OPTION_BINARY_FILES, ARGUMENT_CHOICE, "TYPE", .choices = binary_names,
         .help = "What a file with a NUL is taken for"},
        {"text", 'a', OPTION_TEXT, .help = "The same as --binary-files=text"},
        {"skip-binary", 'I', OPTION_SKIP_BINARY, .yields_short_names = true,
         .help = "The same as --binary-files=without-match"},
        {0},
    }};

static const struct option_group script_options = {
    "For scripts written for GNU grep",
    (const struct option_spec[]){
        {"fixed-regexp", 0, OPTION_FIXED, .help = "The same as -F"},
        {"binary", 'U', OPTION_IGNORED, .yields_short_names = true, .help = "Changes nothing"},
        {"unix-byte-offsets", 'u', OPTION_IGNORED, .help = "Changes nothing"},
        {"version", 'V', OPTION_VERSION, .help = "Print the version"},
        {0},
    }};

const struct option_group *const grep_option_groups[] = {
    &selection_options, &output_options, &context_options, &tree_options, &file_options,
    &archive_options,   &thread_options, &script_options,  NULL,
};

bool grep_options_init(struct grep_options *options, const struct invocation *invocation)
{
    *options = (struct grep_options){
        .grep = {.line_end = '\n', .group_separator = "--"},
        .before = UINT64_MAX,
        .after = UINT64_MAX,
        .context = UINT64_MAX,
    };
    if (!search_settings_init(&options->search, invocation))
        return false;
    if (invocation->is_fgrep)
        take_fgrep_defaults(options);
    return true;
}

void grep_options_free(struct grep_options *options)
{
    struct buffer *const texts = (struct buffer *)(void *)options->glob_files.data;

    for (size_t i = 0; i < options->glob_files.size / sizeof *texts; i++)
        buffer_free(&texts[i]);
    buffer_free(&options->glob_files);
    search_settings_free(&options->search);
}

/* As in grep, each line is a glob, less the blanks at its end. */
static bool add_globs_from(struct grep_options *options, const char *path)
{
    struct buffer text = {0};
    const char *name = NULL;
    bool is_added = read_pattern_file(&text, (struct pattern_origin){PATTERN_LIST, path},
                                      &(struct pattern_request){.is_raw = true}, &name);

    put_byte(&text, '\n');
    if (is_added && (text.failed || !buffer_reserve(&options->glob_files, sizeof text))) {
        report_system_error(name, ENOMEM);
        is_added = false;
    }
    if (!is_added) {
        buffer_free(&text);
        return false;
    }
    put_bytes(&options->glob_files, &text, sizeof text);

    struct lines lines = {text.data, text.data + text.size, .separator = '\n'};
    uint8_t *line = NULL;
    for (size_t size = 0; is_added && take_list_line(&lines, &line, &size);) {
        while (size > 0 && isspace(line[size - 1]))
            size--;
        line[size] = '\0';
        is_added =
            size == 0 || add_glob(&options->search, (struct glob){GLOB_EXCLUDE, (char *)line});
    }
    return is_added;
}

/* Reads a number as grep does. Blanks may lead, as they do in the output of some wc -l, and so may
 * a sign. One that is too large stands for the largest. It reports a failure. */
static bool parse_signed(int64_t *number, const char *option, const char *text)
{
    char *end = NULL;

    *number = strtoll(text, &end, 10);
    if (end != text && *end == '\0')
        return true;
    report_error(option, "'%.64s' is not a whole number", text);
    return false;
}

/* As in grep, a negative number is no limit. */
static bool parse_limit(uint64_t *limit, const char *text)
{
    int64_t number = 0;

    if (!parse_signed(&number, "-m", text))
        return false;
    *limit = number < 0 ? UINT64_MAX : (uint64_t)number;
    return true;
}

/* A bare -5 has no text, and comes as a number. */
static bool parse_context(uint64_t *lines, const char *option, struct option_value value)
{
    int64_t number = (int64_t)value.number;

    if (value.text && !parse_signed(&number, option, value.text))
        return false;
    if (number < 0)
        report_error(option, "'%.64s' is negative", value.text);
    *lines = (uint64_t)number;
    return number >= 0;
}

/* grep has three words for each choice, and takes them in any case. A bare --color has no text. */
static bool parse_color(enum when *color, const char *text)
{
    static const struct {
        const char *word;
        enum when when;
    } words[] = {{"auto", WHEN_AUTO},     {"tty", WHEN_AUTO},   {"if-tty", WHEN_AUTO},
                 {"always", WHEN_ALWAYS}, {"yes", WHEN_ALWAYS}, {"force", WHEN_ALWAYS},
                 {"never", WHEN_NEVER},   {"no", WHEN_NEVER},   {"none", WHEN_NEVER}};

    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcasecmp(text ? text : "auto", words[i].word) == 0) {
            *color = words[i].when;
            return true;
        }
    }
    report_error("--color", "'%.64s' is not one of auto, always, never", text);
    return false;
}

static void apply_switch(struct grep_options *options, int id)
{
    struct grep_settings *const grep = &options->grep;

    options->counts |= id == OPTION_COUNT;
    options->is_quiet |= id == OPTION_QUIET;
    options->wants_whole_lines |= id == OPTION_WHOLE_LINE;
    options->has_encoding |= id == OPTION_ENCODING;
    options->wants_version |= id == OPTION_VERSION;
    grep->aligns_tabs |= id == OPTION_INITIAL_TAB;
    options->hides_errors |= id == OPTION_NO_MESSAGES;
    options->is_line_buffered |= id == OPTION_LINE_BUFFERED;
    grep->inverts |= id == OPTION_INVERT;
    grep->shows_only_matches |= id == OPTION_ONLY_MATCHES;
    grep->shows_offset |= id == OPTION_OFFSET;
    grep->shows_line |= id == OPTION_LINE_NUMBER || id == OPTION_COLUMN;
    grep->shows_column |= id == OPTION_COLUMN;
    grep->ends_path_with_nul |= id == OPTION_NULL;
}

bool apply_grep_option(void *context, int id, struct option_value value)
{
    struct grep_options *const options = context;
    struct grep_settings *const grep = &options->grep;
    struct walk_options *const files = &options->search.files;

    switch (id) {
    case OPTION_EXPRESSION:
        report_error("grep", "patterns are literal; for a regular expression, use grep");
        return false;
    case OPTION_LIMIT:
        return parse_limit(&options->search.max_count, value.text);
    case OPTION_HEED_CASE:
        options->search.query.flags &= ~(unsigned)KMPX_TEXT_IGNORE_CASE;
        break;
    case OPTION_NULL_DATA:
        grep->line_end = '\0';
        break;
    case OPTION_MATCHING_PATHS:
    case OPTION_OTHER_PATHS:
        options->paths = id == OPTION_MATCHING_PATHS ? GREP_MATCHING_PATHS : GREP_OTHER_PATHS;
        break;
    case OPTION_WITH_PATH:
    case OPTION_NO_PATH:
        grep->path_rule = id == OPTION_WITH_PATH ? PATH_ALWAYS : PATH_NEVER;
        break;
    case OPTION_LABEL:
        grep->label = value.text;
        break;
    case OPTION_GREP_COLOR:
        return parse_color(&options->search.color, value.text);
    case OPTION_AFTER:
        return parse_context(&options->after, "-A", value);
    case OPTION_BEFORE:
        return parse_context(&options->before, "-B", value);
    case OPTION_CONTEXT:
        return parse_context(&options->context, "-C", value);
    case OPTION_SEPARATOR:
    case OPTION_NO_SEPARATOR:
        grep->group_separator = value.text;
        break;
    case OPTION_TEXT:
    case OPTION_SKIP_BINARY:
        grep->binary = id == OPTION_TEXT ? BINARY_IS_TEXT : BINARY_IS_SKIPPED;
        break;
    case OPTION_RECURSIVE:
    case OPTION_FOLLOW_LINKS:
    case OPTION_DIRECTORIES:
        files->directories =
            id == OPTION_DIRECTORIES ? (enum directory_rule)value.number : DIRECTORIES_RECURSE;
        files->follows_links |= id == OPTION_FOLLOW_LINKS;
        options->is_recursive = files->directories == DIRECTORIES_RECURSE;
        break;
    case OPTION_DEVICES:
        files->devices = (enum device_rule)(DEVICES_READ + value.number);
        break;
    case OPTION_EXCLUDE_FROM:
        return add_globs_from(options, value.text);
    case OPTION_BINARY_FILES:
        grep->binary = (enum binary_rule)value.number;
        break;
    default:
        apply_switch(options, id);
    }
    return id >= FIRST_OWN_OPTION || apply_search_option(&options->search, id, value);
}

static uint64_t context_size(const struct grep_options *options, uint64_t own)
{
    const uint64_t size = own != UINT64_MAX ? own : options->context;

    return size != UINT64_MAX && options->grep.report == GREP_LINES ? size : 0;
}

bool settle_grep_options(struct grep_options *options, struct operands operands,
                         const struct writer *out)
{
    static char current_folder[] = ".";
    static char *only_operand[] = {current_folder};
    struct search_settings *const search = &options->search;
    struct grep_settings *const grep = &options->grep;

    if (!take_pattern_operand(search, &operands, "grep", "pattern"))
        return false;
    if (options->is_fgrep)
        take_fgrep_locale(options);
    if (options->is_fgrep && search->files.follows_links && search->files.devices != DEVICES_SKIP)
        search->files.devices = DEVICES_READ;
    search->files.takes_operands_as_grep = true;
    grep->hides_top = search->files.hides_top = options->is_recursive && operands.count == 0;
    if (!settle_search_settings(
            search, search->files.hides_top ? (struct operands){only_operand, 1} : operands, out))
        return false;
    search->query.flags |= KMPX_NON_OVERLAPPING;
    grep->is_output_dropped = is_null_device(out->fd);
    grep->wants_only_status = options->is_fgrep && grep->is_output_dropped;
    grep->report = options->is_quiet              ? GREP_NOTHING
                   : grep->wants_only_status      ? GREP_COUNT
                   : options->paths != GREP_LINES ? options->paths
                   : options->counts              ? GREP_COUNT
                                                  : GREP_LINES;
    grep->before = context_size(options, options->before);
    grep->after = context_size(options, options->after);
    if (grep->report != GREP_LINES ||
        (options->before & options->after & options->context) == UINT64_MAX)
        grep->group_separator = NULL;
    grep->shows_line &= grep->report == GREP_LINES;
    grep->terminal = search->terminal;
    /* Nothing is then escaped for it. */
    grep->terminal.is_present &= !options->is_fgrep;
    grep->fails_as_grep = options->is_fgrep;
    if (grep->terminal.has_color)
        grep->colors = colors_from_environment();
    grep->has_many_files = has_many_files(&search->files);
    return true;
}
