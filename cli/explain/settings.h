/* explain's command line: its options, and which of them go together. */
#ifndef CLI_EXPLAIN_SETTINGS_H
#define CLI_EXPLAIN_SETTINGS_H

#include "commands/command.h"
#include "learn/language.h"
#include "support/terminal.h"
#include "tables/load_symbols.h"

enum form { FORM_TEXT, FORM_HTML, FORM_DOT, FORM_JSON };

struct explain_settings {
    enum algorithm algorithm;
    bool is_algorithm_chosen;
    enum style style;
    bool has_style, stops_at_first;
    const char *patterns[MAX_TRACE_SYMBOLS]; /* From -e, or else the one operand. */
    size_t pattern_count;
    bool is_raw;
    struct symbols_origin text;
    const struct language *language;
    enum form form;
    const char *html_path;
    enum when color;
};

/* Ends with null. */
extern const struct option_group *const explain_option_groups[];

/* Returns false if the command is to end at once with `status`, after its help or an error. */
bool parse_explain_settings(const struct invocation *invocation, struct explain_settings *settings,
                            enum status *status);

#endif
