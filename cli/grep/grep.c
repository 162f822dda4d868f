#include "encodings/encoder.h"
#include "files/file_source.h"
#include "grep/grep_options.h"
#include "grep/grep_patterns.h"
#include "grep/line_printer.h"
#include "grep/selector.h"
#include "run/run.h"
#include "text/base/utf8.h"

#include <errno.h>
#include <stdlib.h>

/* What is compiled for one run. It starts as all zeros. */
struct compiled {
    struct query query;
    struct line_set whole_lines;
    kmpx_matcher *binary_line_finder;
};

/* -x searches with its hash table. It needs the query only to tell or to spell an encoding, so a
 * list of ASCII, such as one of ids, is spared the time to compile it. */
static bool needs_query(const struct grep_options *options, const struct strings *patterns)
{
    return !options->wants_whole_lines || is_chosen(&options->search.query.encoding) ||
           (!options->search.query.is_raw && !is_ascii(patterns->bytes.data, patterns->bytes.size));
}

static bool build_line_set(struct compiled *compiled, const struct grep_patterns *patterns,
                           const struct grep_options *options)
{
    const bool ignores_case = options->search.query.flags & KMPX_TEXT_IGNORE_CASE;
    const unsigned text_flags = (options->search.query.is_as_typed ? 0U : KMPX_TEXT_NORMAL_FORMS) |
                                (ignores_case ? KMPX_TEXT_IGNORE_CASE : 0U);
    const struct encoding *const encoding = &options->search.query.encoding;
    struct strings aliases = {0};
    kmpx_bytes *const list = strings_list(&patterns->list);
    const unsigned flags =
        (ignores_case ? KMPX_IGNORE_ASCII_CASE : 0U) | (options->grep.is_bytes ? 0U : text_flags);
    const bool has_aliases = !options->grep.is_bytes && !options->search.query.is_as_typed &&
                             find_aliases(&aliases, &patterns->list, encoding);
    const bool is_built =
        list && !strings_failed(&aliases) &&
        line_set_build(
            &compiled->whole_lines,
            lexicon_create(list, patterns->list.count, flags,
                           &(struct spelling_extras){.aliases = has_aliases ? &aliases : NULL}),
            ignores_case, patterns->has_empty);

    strings_free(&aliases);
    free(list);
    return is_built;
}

/* Completes the settings, or reports why not. */
static bool compile(struct compiled *compiled, const struct grep_patterns *patterns,
                    struct grep_options *options)
{
    struct grep_settings *const grep = &options->grep;
    struct query_options *const query = &options->search.query;

    if (options->wants_whole_lines)
        query->flags &= ~(unsigned)(KMPX_TEXT_WORDS | KMPX_TEXT_WORDS_CJK);
    if (needs_query(options, &patterns->list) &&
        !query_compile(&compiled->query, &patterns->list, query, options->search.patterns.guessed))
        return false;
    grep->is_bytes = query->is_raw || compiled->query.is_bytes;
    grep->keeps_returns = grep->is_bytes || query->is_as_typed;
    grep->is_word = query->is_word;
    grep->splits_cjk = query->flags & KMPX_TEXT_WORDS_CJK;
    grep->checks_utf8 = !query->is_raw && grep->binary != BINARY_IS_TEXT;
    if (options->wants_whole_lines)
        grep->whole_lines = &compiled->whole_lines;
    else
        grep->matcher = compiled->query.matcher;
    if (patterns->has_empty && !options->wants_whole_lines)
        grep->empty_pattern = query->flags & (KMPX_TEXT_WORDS | KMPX_TEXT_WORDS_CJK)
                                  ? EMPTY_AS_WORD
                                  : EMPTY_EVERYWHERE;
    if ((options->wants_whole_lines && !build_line_set(compiled, patterns, options)) ||
        kmpx_compile_set((const kmpx_bytes[]){{"\n", 1}, {"", 1}}, 2, 0,
                         &compiled->binary_line_finder) != KMPX_OK) {
        report_system_error("patterns", ENOMEM);
        return false;
    }
    grep->binary_line_finder = compiled->binary_line_finder;
    return true;
}

static struct plan plan_grep(const struct compiled *compiled, const struct grep_options *options)
{
    const struct grep_settings *const grep = &options->grep;
    struct plan plan =
        plan_run(&options->search, compiled->query.matcher ? &compiled->query : NULL);
    const bool has_context = grep->group_separator || grep->before > 0 || grep->after > 0;

    if (grep->whole_lines || grep->empty_pattern == EMPTY_EVERYWHERE)
        plan.query = NULL;
    plan.consumer = &line_selector;
    plan.settings = grep;
    plan.input.patience = grep->report == GREP_COUNT && plan.limit == UINT64_MAX ? WAITS_FOR_ALL
                          : grep->report > GREP_COUNT                            ? WAITS_BRIEFLY
                                                                                 : WAITS_FOR_LINES;
    plan.input.may_leave_at_head = grep->binary == BINARY_IS_SKIPPED;
    plan.input.needs.line_end = grep->line_end;
    plan.input.needs.wants_whole_lines = grep->whole_lines != NULL;
    plan.input.needs.reads_matched_lines = grep->report == GREP_LINES;
    plan.input.needs.reads_every_line =
        grep->empty_pattern == EMPTY_AS_WORD ||
        (grep->report == GREP_LINES &&
         (grep->inverts || has_context || grep->empty_pattern == EMPTY_EVERYWHERE ||
          !plan.input.needs.sieves));
    plan.earlier_lines =
        has_context ? min_offset(grep->before, UINT32_MAX) + min_offset(grep->after, UINT32_MAX) + 1
                    : 0;
    plan.position.line_end = grep->line_end;
    plan.position.line = grep->shows_line;
    plan.reads_to_end = grep->after > 0;
    /* Under -m, standard input is left after the last selected line, which one thread knows. */
    plan.may_slice = plan.limit == UINT64_MAX ||
                     (!has_context && !is_standard_input(options->search.files.paths[0]));
    /* As in grep, only -q, -m, and a list of paths that someone will see, leave a pipe unread. */
    if (grep->report <= GREP_COUNT || (grep->report != GREP_NOTHING && grep->is_output_dropped))
        plan.drains_below = plan.limit;
    plan.slices_by_line = plan.takes_archives = true;
    plan.is_quiet = grep->report == GREP_NOTHING;
    plan.is_watched |= options->is_line_buffered;
    plan.fails_as_grep = grep->fails_as_grep;
    plan.hides_unopened = options->hides_errors;
    plan.may_read_output = grep->report != GREP_LINES || plan.limit == 1;
    if (grep->report > GREP_COUNT || grep->wants_only_status)
        plan.limit = min_offset(plan.limit, 1);
    return plan;
}

/* Where no line could be selected, grep ends at once: it opens no file, and prints no count. */
static bool selects_nothing(const struct grep_patterns *patterns,
                            const struct grep_options *options)
{
    const struct grep_settings *const grep = &options->grep;
    const bool has_rule = options->wants_whole_lines ||
                          options->search.query.flags & (KMPX_TEXT_WORDS | KMPX_TEXT_WORDS_CJK);

    return grep->report != GREP_OTHER_PATHS &&
           (options->search.max_count == 0 ||
            (!patterns->has_any &&
             (patterns->has_empty ? grep->inverts && !has_rule : !grep->inverts)));
}

/* The options are a copy, because they come to point into `compiled`, which ends here. */
static enum status select_lines(const struct grep_patterns *patterns, struct grep_options options,
                                struct writer *out)
{
    struct compiled compiled = {0};
    enum status status = STATUS_ERROR;

    if (patterns->list_with_empty && options.grep.terminal.is_present && !options.wants_whole_lines)
        report_error(patterns->list_with_empty, "has an empty line, which matches every line");
    if (compile(&compiled, patterns, &options)) {
        struct plan plan = plan_grep(&compiled, &options);
        struct run_totals totals = {0};

        /* A thread cannot know whether its group is the first of the run. So every group begins
         * with the separator, and the writer drops that many bytes from the start of the output. */
        if (options.grep.group_separator) {
            put_group_separator(&out->buffer, &options.grep);
            out->unwanted_size = out->buffer.size;
            out->buffer.size = 0;
        }
        carry_out(&plan, &options.search, out, &totals);
        status = search_status(&plan, &totals);
    }
    query_free(&compiled.query);
    line_set_free(&compiled.whole_lines);
    kmpx_matcher_free(compiled.binary_line_finder);
    return status;
}

static enum status run_grep(const struct invocation *invocation)
{
    struct grep_options options;
    struct grep_patterns patterns = {0};
    struct operands operands;
    enum status status = STATUS_ERROR;

    const bool is_parsed =
        grep_options_init(&options, invocation) &&
        parse_invocation(invocation, apply_grep_option, &options, &operands, &status);
    if (is_parsed && options.wants_version) {
        put_version(&invocation->out->buffer);
    } else if (is_parsed) {
        const bool nul_ends_line =
            options.grep.line_end == '\0' || options.grep.binary != BINARY_IS_TEXT;
        const bool is_ready =
            settle_grep_options(&options, operands, invocation->out) &&
            load_grep_patterns(&patterns, &options.search.patterns, nul_ends_line);

        status = !is_ready ? STATUS_ERROR
                 : selects_nothing(&patterns, &options)
                     ? STATUS_NOT_FOUND
                     : select_lines(&patterns, options, invocation->out);
    }
    strings_free(&patterns.list);
    grep_options_free(&options);
    return status;
}

static const struct example examples[] = {
    {"The lines that hold a word, with two on each side", "kmpx grep -n -C2 timeout server.log"},
    {"The lines of compressed logs that hold any id from a list", "kmpx grep -f ids.txt logs/"},
    {"One list less another", "kmpx grep -vxf done.txt all.txt"},
    {"In a checkout, without what git ignores", "kmpx grep -rn --gitignore TODO"},
    {0},
};

const struct command grep_command = {
    .name = "grep",
    .summary = "Print the lines that hold a pattern, as grep -F does",
    .usages =
        (const char *const[]){"[OPTIONS] PATTERN [PATH...]", "[OPTIONS] -e PATTERN... [PATH...]",
                              "[OPTIONS] -f FILE [PATH...]", NULL},
    .description =
        "Selects lines, with the options, the output and the exit status of grep -F. Unless --raw "
        "is given, files are unpacked and decoded as for find, and lines are printed as UTF-8. A "
        "directory is searched recursively, in sorted order. With no PATH, or with -, it reads "
        "standard input. Through a link named fgrep or kmpx-fgrep it has GNU grep's defaults "
        "instead: "
        "nothing is unpacked, decoded, escaped or coloured unasked, and a directory needs -r.",
    .option_groups = grep_option_groups,
    .examples = examples,
    .run = run_grep,
};
