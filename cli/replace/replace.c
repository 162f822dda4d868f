#include "commands/shared_options.h"
#include "files/file_source.h"
#include "replace/pairs.h"
#include "replace/rewriter.h"
#include "run/run.h"
#include "text/base/utf8.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum { OPTION_PAIRS = FIRST_OWN_OPTION, OPTION_IN_PLACE, OPTION_BACKUP, OPTION_DRY_RUN };

struct replace_settings {
    struct search_settings search;
    const char *pairs_path, *backup_suffix;
    bool is_in_place, is_dry_run;
};

static const struct option_group replace_options = {
    "Replacing",
    (const struct option_spec[]){
        {"pairs", 0, OPTION_PAIRS, ARGUMENT_FILE, "FILE",
         .help = "Take lines of OLD, a tab and NEW from FILE"},
        {"in-place", 0, OPTION_IN_PLACE, .help = "Change each file itself: wholly, or not at all"},
        {"backup", 0, OPTION_BACKUP, ARGUMENT_TEXT, "SUFFIX",
         .help = "With --in-place, keep each original under its name and SUFFIX"},
        {"dry-run", 0, OPTION_DRY_RUN, .help = "Change nothing, and print each replacement"},
        {0},
    }};

static bool apply_option(void *context, int id, struct option_value value)
{
    struct replace_settings *const settings = context;

    if (id == OPTION_PAIRS && settings->pairs_path) {
        report_error("--pairs", "may be given only once");
        return false;
    }
    if (id == OPTION_BACKUP && (!*value.text || strchr(value.text, '/'))) {
        report_error("--backup", "needs a suffix with no slash in it, such as .bak");
        return false;
    }
    if (id == OPTION_BACKUP)
        settings->backup_suffix = value.text;
    if (id == OPTION_PAIRS)
        settings->pairs_path = value.text;
    settings->is_in_place |= id == OPTION_IN_PLACE;
    settings->is_dry_run |= id == OPTION_DRY_RUN;
    return id >= FIRST_OWN_OPTION || apply_search_option(&settings->search, id, value);
}

static bool check_paths(const struct replace_settings *settings)
{
    const struct walk_options *const files = &settings->search.files;

    for (size_t i = 0; i < files->path_count; i++) {
        if (!is_standard_input(files->paths[i]))
            continue;
        if (settings->is_in_place) {
            report_error("--in-place", "needs files, and cannot change standard input");
            return false;
        }
        if (settings->pairs_path && is_standard_input(settings->pairs_path)) {
            report_error("--pairs", "standard input cannot hold both the pairs and the text");
            return false;
        }
    }
    return true;
}

static bool take_operands(struct replace_settings *settings, struct pairs *pairs,
                          struct operands operands, const struct writer *out)
{
    struct search_settings *const search = &settings->search;
    const size_t taken = settings->pairs_path ? 0 : 2;

    if (operands.count < taken) {
        report_error("replace", "needs OLD and NEW; see 'kmpx replace --help'");
        return false;
    }
    if (settings->backup_suffix && !settings->is_in_place) {
        report_error("--backup", "needs --in-place");
        return false;
    }
    search->files.skips_version_control = true;
    search->files.skipped_suffix = settings->backup_suffix;
    search->query.flags |= KMPX_NON_OVERLAPPING;
    search->threads = 1;
    if (!settle_search_settings(
            search, (struct operands){operands.items + taken, operands.count - taken}, out) ||
        !check_paths(settings))
        return false;
    return settings->pairs_path
               ? load_pairs(pairs, settings->pairs_path, &search->patterns, settings->is_in_place)
               : add_pair(pairs, operands.items[0], operands.items[1], &search->patterns);
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void report_outcome(const struct rewriting *rewriting, struct writer *out)
{
    const struct rewriting_outcome *const outcome = rewriting->outcome;
    const uint64_t skipped = outcome->skipped_binaries;
    char summary[MAX_MESSAGE_SIZE];

    if (skipped > 0)
        report_error(
            "replace",
            "skipped %" PRIu64 " binary file%s that held a match; to include %s, name %s "
            "or use --raw%s",
            skipped, plural(skipped), skipped == 1 ? "it" : "them", skipped == 1 ? "it" : "them",
            outcome->has_skipped_compressed ? ", but first unpack any that is compressed" : "");
    if (!rewriting->is_in_place || rewriting->is_dry_run || !rewriting->terminal.is_present)
        return;
    (void)snprintf(summary, sizeof summary, "%" PRIu64 " replacement%s in %" PRIu64 " file%s\n",
                   outcome->edits, plural(outcome->edits), outcome->changed_files,
                   plural(outcome->changed_files));
    put_string(&out->buffer, summary);
}

static bool replace_pairs(const struct pairs *pairs, const struct query *query,
                          const struct replace_settings *settings, struct writer *out)
{
    const struct search_settings *const search = &settings->search;
    struct rewriting_outcome outcome = {0};
    struct stat pairs_file;
    const bool has_pairs_file =
        settings->pairs_path &&
        (is_standard_input(settings->pairs_path) ? fstat(STDIN_FILENO, &pairs_file)
                                                 : stat(settings->pairs_path, &pairs_file)) == 0;
    const struct rewriting rewriting = {
        .pairs = pairs,
        .pairs_file = has_pairs_file ? &pairs_file : NULL,
        .backup_suffix = settings->backup_suffix,
        .is_in_place = settings->is_in_place,
        .is_dry_run = settings->is_dry_run,
        .terminal = search->terminal,
        .shows_path = has_many_files(&search->files),
        .shows_hex = search->patterns.is_hex,
        .outcome = &outcome,
    };
    struct plan plan = plan_run(search, query);
    struct run_totals totals = {0};

    plan.consumer = &rewriter_consumer;
    plan.settings = &rewriting;
    plan.position.line = settings->is_dry_run;
    plan.needs_regular_files = settings->is_in_place;
    plan.reads_to_end = plan.input.needs.edits = true;
    plan.input.needs.reads_matched_lines =
        !is_ascii(pairs->news.bytes.data, pairs->news.bytes.size);
    plan.input.needs.depends_on_encoding |= plan.input.needs.reads_matched_lines;
    carry_out(&plan, search, out, &totals);
    report_outcome(&rewriting, out);
    return !totals.has_error;
}

static enum status run_replace(const struct invocation *invocation)
{
    struct replace_settings settings = {0};
    struct operands operands;
    struct pairs pairs = {0};
    struct query query = {0};
    enum status status = STATUS_ERROR;

    if (search_settings_init(&settings.search, invocation) &&
        parse_invocation(invocation, apply_option, &settings, &operands, &status)) {
        const bool is_done = take_operands(&settings, &pairs, operands, invocation->out) &&
                             query_compile(&query, &pairs.olds, &settings.search.query,
                                           settings.search.patterns.guessed) &&
                             replace_pairs(&pairs, &query, &settings, invocation->out);

        status = is_done ? STATUS_OK : STATUS_ERROR;
    }
    query_free(&query);
    pairs_free(&pairs);
    search_settings_free(&settings.search);
    return status;
}

static const struct example examples[] = {
    {"In a dump of any size, even if it is one line",
     "kmpx replace old.example new.example < dump.sql > new.sql"},
    {"See what a renaming would change", "kmpx replace --dry-run -w colour color src/"},
    {"Swap several words at once, in the files themselves",
     "kmpx replace --in-place --pairs swaps.tsv *.txt"},
    {0},
};

const struct command replace_command = {
    .name = "replace",
    .summary = "Replace every occurrence, in one pass",
    .usages = (const char *const[]){"[OPTIONS] OLD NEW [PATH...]",
                                    "[OPTIONS] --pairs FILE [PATH...]", NULL},
    .description =
        "Copies the input to standard output with each OLD replaced by NEW. Both are literal. "
        "The leftmost, longest match wins, and output is never searched again. NEW is written in "
        "the file's own encoding and line ends, and every other byte stays as it is. In a "
        "directory, binary files and the folders of version control are left alone. In place, a "
        "file is "
        "refused if a wrong guess at its encoding could damage it.",
    .option_groups = (const struct option_group *const[]){&replace_options, &matching_options,
                                                          &file_options, NULL},
    .examples = examples,
    .run = run_replace,
};
