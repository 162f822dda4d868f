/* The options of the commands that search files. Each command lists the groups that it takes. */
#ifndef CLI_RUN_OPTIONS_H
#define CLI_RUN_OPTIONS_H

#include "commands/command.h"
#include "files/walk.h"
#include "run/patterns.h"
#include "run/query.h"
#include "support/terminal.h"

enum search_option_id {
    OPTION_PATTERN,
    OPTION_PATTERN_LIST,
    OPTION_PATTERN_FROM,
    OPTION_NO_OVERLAP,
    OPTION_LEFTMOST_FIRST,
    OPTION_WIDE,
    OPTION_RANGE,
    OPTION_HEX,
    OPTION_IGNORE_CASE,
    OPTION_WORD,
    OPTION_WORD_CJK,
    OPTION_MAX_COUNT,
    OPTION_ENCODING,
    OPTION_RAW,
    OPTION_INCLUDE,
    OPTION_EXCLUDE,
    OPTION_EXCLUDE_DIR,
    OPTION_GITIGNORE,
    OPTION_ARCHIVES,
    OPTION_THREADS,
    OPTION_STATS,
    OPTION_PROGRESS,
    OPTION_COLOR,
    FIRST_OWN_OPTION /* A command's further options have ids from here. */
};

extern const struct option_group pattern_options, matching_options, file_options, archive_options,
    thread_options;

#define WORD_CJK_OPTION                                                          \
    {                                                                            \
        "word-cjk", 0, OPTION_WORD_CJK,                                          \
            .yields_short_names = true,                                          \
            .help = "As -w, but a word may also begin or end beside Han or kana" \
    }

struct search_settings {
    struct pattern_request patterns;
    struct query_options query;
    struct walk_options files;
    struct buffer globs;      /* What those of `files` lie in. */
    struct terminal terminal; /* Once the settings are settled. */
    bool has_range, shows_stats;
    bool may_share_standard_input; /* Between the patterns and the text, which is then empty. */
    uint64_t from, until, max_count;
    size_t threads;
    enum when color, progress;
};

/* Gives the defaults. On failure it reports why. Either way, free the settings afterwards. */
bool search_settings_init(struct search_settings *settings, const struct invocation *invocation);

/* An option_handler, for the options of the groups above. */
bool apply_search_option(void *settings, int id, struct option_value value);

/* The pattern must outlive the settings. It reports a failure. */
bool add_glob(struct search_settings *settings, struct glob glob);

/* Unless options gave patterns, takes the first operand for one. `noun` is what the error calls it.
 */
bool take_pattern_operand(struct search_settings *settings, struct operands *operands,
                          const char *command, const char *noun);

/* Takes the operands as paths, checks the options against each other, and fills in what follows. */
bool settle_search_settings(struct search_settings *settings, struct operands paths,
                            const struct writer *out);

void search_settings_free(struct search_settings *settings);

#endif
