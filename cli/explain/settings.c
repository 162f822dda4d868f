#include "explain/settings.h"

#include "commands/shared_options.h"
#include "explain/load_patterns.h"

#include <stdlib.h>

enum option_id {
    OPTION_ALGORITHM,
    OPTION_PATTERN,
    OPTION_STYLE,
    OPTION_FIRST,
    OPTION_INPUT,
    OPTION_ENCODING,
    OPTION_RAW,
    OPTION_LANG,
    OPTION_HTML,
    OPTION_DOT,
    OPTION_JSON,
    OPTION_COLOR
};

static const char *const form_options[] = {
    [FORM_HTML] = "--html", [FORM_DOT] = "--dot", [FORM_JSON] = "--json"};
static const char *const language_names[] = {"en", "zh", NULL};
static const struct language *const languages[] = {&english, &chinese};

static const struct option_spec trace_options[] = {
    {"algorithm", 'a', OPTION_ALGORITHM, ARGUMENT_CHOICE, "NAME", .choices = algorithm_names,
     .help = "What to trace"},
    {"pattern", 'e', OPTION_PATTERN, ARGUMENT_TEXT, "PATTERN",
     .help = "A pattern for aho-corasick; give it once for each"},
    {"style", 0, OPTION_STYLE, ARGUMENT_CHOICE, "STYLE", .choices = style_names,
     .help = "The convention of the table and the indexes"},
    {"first", 0, OPTION_FIRST, .help = "Stop at the first match, and give the longest slide"},
    {"input", 0, OPTION_INPUT, ARGUMENT_FILE, "FILE",
     .help = "Read TEXT from FILE, or with - from standard input"},
    ENCODING_OPTION(OPTION_ENCODING),
    {"raw", 0, OPTION_RAW, .help = "Trace bytes instead of characters"},
    {0},
};

static const struct option_spec output_options[] = {
    {"lang", 0, OPTION_LANG, ARGUMENT_CHOICE, "LANGUAGE", .choices = language_names,
     .help = "Overrides the locale's language"},
    {"html", 0, OPTION_HTML, ARGUMENT_FILE, "FILE",
     .help = "Write a web page that plays the steps; - is standard output"},
    {"dot", 0, OPTION_DOT, .help = "Print the automaton for Graphviz"},
    {"json", 0, OPTION_JSON, .help = "Print the trace as one JSON object"},
    {"color", 0, OPTION_COLOR, ARGUMENT_CHOICE, "WHEN", .choices = when_names,
     .help = "When to use colour"},
    {0},
};

const struct option_group *const explain_option_groups[] = {
    &(const struct option_group){"Trace", trace_options},
    &(const struct option_group){"Output", output_options},
    NULL,
};

static bool choose_form(struct explain_settings *settings, enum form form)
{
    if (settings->form != FORM_TEXT && settings->form != form) {
        report_error(form_options[form], "cannot be used with %s", form_options[settings->form]);
        return false;
    }
    settings->form = form;
    return true;
}

static bool add_pattern(struct explain_settings *settings, const char *pattern)
{
    if (!*pattern) {
        report_error("pattern", "is empty");
        return false;
    }
    if (settings->pattern_count == MAX_TRACE_SYMBOLS)
        return refuse_patterns(settings->is_raw);
    settings->patterns[settings->pattern_count++] = pattern;
    return true;
}

static bool apply_option(void *context, int id, struct option_value value)
{
    struct explain_settings *const settings = context;

    switch ((enum option_id)id) {
    case OPTION_ALGORITHM:
        settings->algorithm = (enum algorithm)value.number;
        settings->is_algorithm_chosen = true;
        break;
    case OPTION_PATTERN:
        return add_pattern(settings, value.text);
    case OPTION_STYLE:
        settings->style = (enum style)value.number;
        settings->has_style = true;
        break;
    case OPTION_FIRST:
        settings->stops_at_first = true;
        break;
    case OPTION_INPUT:
        settings->text.path = value.text;
        break;
    case OPTION_ENCODING:
        return parse_encoding(&settings->text.encoding, value.text);
    case OPTION_RAW:
        settings->is_raw = settings->text.is_raw = true;
        break;
    case OPTION_LANG:
        settings->language = languages[value.number];
        break;
    case OPTION_HTML:
        settings->html_path = value.text;
        return choose_form(settings, FORM_HTML);
    case OPTION_DOT:
        return choose_form(settings, FORM_DOT);
    case OPTION_JSON:
        return choose_form(settings, FORM_JSON);
    case OPTION_COLOR:
        settings->color = (enum when)value.number;
        break;
    }
    return true;
}

/* Read from the variables, not through setlocale(), which needs the locale to be installed. */
static const struct language *language_of_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};

    for (size_t k = 0; k < sizeof variables / sizeof *variables; k++) {
        const char *const locale = getenv(variables[k]);
        if (locale && *locale)
            return strncmp(locale, "zh", 2) == 0 ? &chinese : &english;
    }
    return &english;
}

/* -e stands in for the first operand, and chooses Aho-Corasick. */
static bool take_operands(struct explain_settings *settings, struct operands operands)
{
    const bool has_listed_patterns = settings->pattern_count > 0;
    const size_t text_place = has_listed_patterns ? 0 : 1;

    if (has_listed_patterns && !settings->is_algorithm_chosen) {
        settings->algorithm = ALGORITHM_AHO_CORASICK;
        settings->is_algorithm_chosen = true;
    }
    if (has_listed_patterns && settings->algorithm != ALGORITHM_AHO_CORASICK) {
        report_error("-e", "is for aho-corasick; %s takes its PATTERN as an operand",
                     algorithm_names[settings->algorithm]);
        return false;
    }
    if (!has_listed_patterns && settings->algorithm == ALGORITHM_AHO_CORASICK) {
        report_error("explain", "aho-corasick takes its patterns from -e, as in -e he -e she");
        return false;
    }
    if (operands.count < text_place) {
        report_error("explain", "missing PATTERN; see 'kmpx explain --help'");
        return false;
    }
    if (operands.count > text_place + 1) {
        report_error(operands.items[text_place + 1],
                     "unexpected operand; quote a TEXT that has spaces");
        return false;
    }
    settings->text.text = operands.count > text_place ? operands.items[text_place] : NULL;
    return has_listed_patterns || add_pattern(settings, operands.items[0]);
}

static bool check_options(const struct explain_settings *settings)
{
    const enum algorithm algorithm = settings->algorithm;
    const char *const name = algorithm_names[algorithm];
    const bool has_automaton = algorithm == ALGORITHM_KMP || algorithm == ALGORITHM_KMP_STRONG ||
                               algorithm == ALGORITHM_AHO_CORASICK;

    if (settings->text.text && settings->text.path)
        report_error("--input", "cannot be used with a TEXT operand");
    else if (settings->form == FORM_DOT && !has_automaton)
        report_error("--dot", "%s has no automaton; use kmp, kmp-strong or aho-corasick", name);
    else if (settings->form == FORM_DOT && first_index(settings->style) > 0)
        report_error("--dot", "numbers its states from 0; use --style next0 or nextval0");
    else if (settings->has_style && !has_styles(algorithm))
        report_error("--style", "is for naive, kmp, kmp-strong and borders, not for %s", name);
    else if (settings->has_style && algorithm == ALGORITHM_KMP_STRONG &&
             !is_strong_style(settings->style))
        report_error("--style", "kmp-strong reads nextval or nextval0; for %s use kmp",
                     style_names[settings->style]);
    else if (settings->stops_at_first && !takes_text(algorithm))
        report_error("--first", "%s searches no text, so it has no first match", name);
    else
        return true;
    return false;
}

bool parse_explain_settings(const struct invocation *invocation, struct explain_settings *settings,
                            enum status *status)
{
    struct operands operands;

    *settings = (struct explain_settings){
        .algorithm = ALGORITHM_KMP,
        .text = {"text", .limit = MAX_TRACE_SYMBOLS, .advice = FIND_ADVICE},
        .language = language_of_locale(),
    };
    if (!parse_invocation(invocation, apply_option, settings, &operands, status))
        return false;
    if (take_operands(settings, operands) && check_options(settings))
        return true;
    *status = STATUS_ERROR;
    return false;
}
