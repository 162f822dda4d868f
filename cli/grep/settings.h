/* What one run of grep selects, and how it prints. It is fixed before the search. */
#ifndef CLI_GREP_SETTINGS_H
#define CLI_GREP_SETTINGS_H

#include "grep/colors.h"
#include "grep/line_set.h"
#include "support/terminal.h"

enum grep_report { GREP_LINES, GREP_COUNT, GREP_MATCHING_PATHS, GREP_OTHER_PATHS, GREP_NOTHING };

/* In the order of --binary-files' choices. */
enum binary_rule { BINARY_IS_REPORTED, BINARY_IS_TEXT, BINARY_IS_SKIPPED };

struct grep_settings {
    enum grep_report report;
    enum binary_rule binary;
    uint8_t line_end;
    bool inverts;

    /* A line matches if the plan's query does in it, or by either of these. */
    const struct line_set *whole_lines; /* Under -x; else null. */
    enum { EMPTY_NOWHERE, EMPTY_EVERYWHERE, EMPTY_AS_WORD } empty_pattern;

    const kmpx_text_matcher *matcher; /* Finds the parts of a line to show. Null under -x. */
    /* Counts line ends in binary data, where NUL ends a line too. */
    const kmpx_matcher *binary_line_finder;
    bool is_bytes;      /* The text is searched as bytes, and not as characters. */
    bool keeps_returns; /* The CR of a CRLF is part of its line. */
    word_test *is_word; /* Or null. */
    bool splits_cjk;    /* --word-cjk. */
    bool checks_utf8;   /* A line that is not UTF-8 is withheld as binary. */

    uint64_t before, after;
    const char *group_separator; /* Null if there is none, or no context was asked for. */
    const char *label;           /* For standard input, or null. */
    struct terminal terminal;
    struct grep_colors colors;
    enum { PATH_IF_MANY, PATH_ALWAYS, PATH_NEVER } path_rule;
    bool hides_top;         /* -r has no operand, so paths do not begin with "./". */
    bool is_output_dropped; /* It goes to /dev/null. */
    /* Each input is then left at its first selected line. Unlike -q, that does not end the run. */
    bool wants_only_status;
    bool has_many_files, ends_path_with_nul;
    bool shows_line, shows_column, shows_offset, shows_only_matches;
    bool aligns_tabs;
    bool fails_as_grep; /* As in the plan. */
};

/* Whether a line, given without its line feed, ends with a CR that -x may pass over. */
static inline bool has_crlf_return(const struct grep_settings *settings, kmpx_bytes body)
{
    return !settings->keeps_returns && settings->line_end == '\n' && body.size > 0 &&
           ((const uint8_t *)body.data)[body.size - 1] == '\r';
}

#endif
