/* Grep's options, spelled as GNU grep spells them. */
#ifndef CLI_GREP_GREP_OPTIONS_H
#define CLI_GREP_GREP_OPTIONS_H

#include "grep/settings.h"
#include "run/options.h"

struct grep_options {
    struct search_settings search;
    struct grep_settings grep;
    /* Each is UINT64_MAX until it is given. -A and -B prevail over -C, whatever their order. */
    uint64_t before, after, context;
    enum grep_report paths; /* The report of -l or -L, or else GREP_LINES. */
    bool counts, is_quiet, wants_whole_lines, is_recursive, hides_errors, is_line_buffered;
    bool is_fgrep, has_encoding, wants_version;
    struct buffer glob_files; /* Of struct buffer: the texts of --exclude-from. */
};

extern const struct option_group *const grep_option_groups[];

/* Gives the defaults. On failure it reports why. Either way, free the options afterwards. */
bool grep_options_init(struct grep_options *options, const struct invocation *invocation);

void grep_options_free(struct grep_options *options);

/* An option_handler. */
bool apply_grep_option(void *context, int id, struct option_value value);

/* Takes the operands, and fills in what follows from the options. It reports a failure. */
bool settle_grep_options(struct grep_options *options, struct operands operands,
                         const struct writer *out);

#endif
