#include "commands/command.h"
#include "commands/shared_options.h"
#include "explain/render.h"
#include "tables/load_symbols.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#define FIND_ADVICE "to search long input, use 'kmpx find'"

enum option_id {
    OPTION_ALGORITHM,
    OPTION_INPUT,
    OPTION_ENCODING,
    OPTION_RAW,
    OPTION_LANG,
    OPTION_HTML,
    OPTION_DOT,
    OPTION_JSON,
    OPTION_COLOR
};

enum form { FORM_TEXT, FORM_HTML, FORM_DOT, FORM_JSON };

static const char *const form_options[] = {
    [FORM_HTML] = "--html", [FORM_DOT] = "--dot", [FORM_JSON] = "--json"};
static const char *const language_names[] = {"en", "zh", NULL};
static const struct language *const languages[] = {&english, &chinese};

static const struct option_spec trace_options[] = {
    {"algorithm", 'a', OPTION_ALGORITHM, ARGUMENT_CHOICE, "NAME", .choices = algorithm_names,
     .help = "What to trace"},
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
    {"dot", 0, OPTION_DOT, .help = "Print the automaton of kmp or kmp-strong for Graphviz"},
    {"json", 0, OPTION_JSON, .help = "Print the trace as one JSON object"},
    {"color", 0, OPTION_COLOR, ARGUMENT_CHOICE, "WHEN", .choices = when_names,
     .help = "When to use colour"},
    {0},
};

struct settings {
    enum algorithm algorithm;
    bool is_algorithm_chosen;
    struct symbols_origin pattern, text;
    const struct language *language;
    enum form form;
    const char *html_path;
    enum when color;
};

static bool choose_form(struct settings *settings, enum form form)
{
    if (settings->form != FORM_TEXT && settings->form != form) {
        report_error(form_options[form], "cannot be used with %s", form_options[settings->form]);
        return false;
    }
    settings->form = form;
    return true;
}

static bool apply_option(void *context, int id, struct option_value value)
{
    struct settings *const settings = context;

    switch ((enum option_id)id) {
    case OPTION_ALGORITHM:
        settings->algorithm = (enum algorithm)value.number;
        settings->is_algorithm_chosen = true;
        break;
    case OPTION_INPUT:
        settings->text.path = value.text;
        break;
    case OPTION_ENCODING:
        return parse_encoding(&settings->text.encoding, value.text);
    case OPTION_RAW:
        settings->pattern.is_raw = settings->text.is_raw = true;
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

static bool check_request(struct settings *settings, struct operands operands)
{
    if (operands.count == 0) {
        report_error("explain", "missing PATTERN; see 'kmpx explain --help'");
        return false;
    }
    if (operands.count > 2) {
        report_error(operands.items[2], "unexpected operand; quote a TEXT that has spaces");
        return false;
    }
    settings->pattern.text = operands.items[0];
    settings->text.text = operands.count > 1 ? operands.items[1] : NULL;
    if (!*settings->pattern.text) {
        report_error("pattern", "is empty");
        return false;
    }
    if (settings->text.text && settings->text.path) {
        report_error("--input", "cannot be used with a TEXT operand");
        return false;
    }
    if (settings->form == FORM_DOT && settings->algorithm != ALGORITHM_KMP &&
        settings->algorithm != ALGORITHM_KMP_STRONG) {
        report_error("--dot", "%s has no automaton; use kmp or kmp-strong",
                     algorithm_names[settings->algorithm]);
        return false;
    }
    return true;
}

/* Loads TEXT if it is needed. With none to be had, turns to the border array. */
static bool load_text(struct settings *settings, struct symbols *text)
{
    const bool is_named = settings->text.text || settings->text.path;

    if (!takes_text(settings->algorithm) || settings->form == FORM_DOT)
        return true;
    if ((is_named || !isatty(STDIN_FILENO)) &&
        !(load_symbols(text, &settings->text) && symbols_widen(text)))
        return false;
    if (is_named || text->count > 0)
        return true;
    if (settings->is_algorithm_chosen) {
        report_error("explain", "%s needs a TEXT: an operand, --input FILE or a pipe",
                     algorithm_names[settings->algorithm]);
        return false;
    }
    settings->algorithm = ALGORITHM_BORDERS;
    return true;
}

static bool write_page(const struct lesson *lesson, const char *path)
{
    struct writer file = {.fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)};

    if (file.fd < 0) {
        report_system_error(path, errno);
        return false;
    }
    render_html(&file.buffer, lesson);
    return writer_close(&file, path);
}

static bool present(const struct lesson *lesson, const struct settings *settings,
                    struct writer *out)
{
    const struct terminal terminal = terminal_detect(out->fd, settings->color);

    switch (settings->form) {
    case FORM_TEXT:
        render_text(&out->buffer, lesson, &terminal);
        break;
    case FORM_HTML:
        if (strcmp(settings->html_path, "-") != 0)
            return write_page(lesson, settings->html_path);
        render_html(&out->buffer, lesson);
        break;
    case FORM_DOT:
        render_dot(&out->buffer, lesson);
        break;
    case FORM_JSON:
        render_json(&out->buffer, lesson);
        break;
    }
    return true;
}

static bool explain(const struct settings *settings, const struct symbols *pattern,
                    const struct symbols *text, struct writer *out)
{
    struct trace *const trace =
        trace_run(settings->algorithm, (struct sequence){pattern->wide, pattern->count},
                  (struct sequence){text->wide, text->count}, pattern->is_raw);
    bool is_done = false;

    if (!trace) {
        report_system_error("explain", ENOMEM);
    } else if (trace->step_count > MAX_TRACE_STEPS) {
        report_error("explain",
                     "the trace has %zu steps, and the limit is %d; for the table alone use "
                     "'kmpx borders', and " FIND_ADVICE,
                     trace->step_count, MAX_TRACE_STEPS);
    } else {
        is_done = present(&(struct lesson){trace, settings->language}, settings, out);
    }
    free(trace);
    return is_done;
}

static enum status run_explain(const struct invocation *invocation)
{
    struct settings settings = {
        .algorithm = ALGORITHM_KMP,
        .pattern = {"pattern", .keeps_ends = true, .limit = MAX_TRACE_SYMBOLS,
                    .advice = FIND_ADVICE},
        .text = {"text", .limit = MAX_TRACE_SYMBOLS, .advice = FIND_ADVICE},
        .language = language_of_locale(),
    };
    struct symbols pattern = {0}, text = {0};
    struct operands operands;
    enum status status = STATUS_OK;

    if (!parse_invocation(invocation, apply_option, &settings, &operands, &status))
        return status;

    const bool is_done = check_request(&settings, operands) &&
                         load_symbols(&pattern, &settings.pattern) && symbols_widen(&pattern) &&
                         load_text(&settings, &text) &&
                         explain(&settings, &pattern, &text, invocation->out);
    symbols_free(&pattern);
    symbols_free(&text);
    return is_done ? STATUS_OK : STATUS_ERROR;
}

static const struct example examples[] = {
    {"Watch KMP search", "kmpx explain abaab abaacabaabaab"},
    {"Watch the border array being built", "kmpx explain aabaaab"},
    {"In Chinese (中文讲解)", "kmpx explain --lang zh 上海上 上海上海上"},
    {"A page to step through in a browser", "kmpx explain -a z --html z.html aabcaabca"},
    {"Draw the automaton", "kmpx explain --dot abaab | dot -Tsvg >kmp.svg"},
    {0},
};

const struct command explain_command = {
    .name = "explain",
    .summary = "Show an algorithm step by step",
    .usages = (const char *const[]){"[OPTIONS] PATTERN [TEXT]", NULL},
    .description =
        "Shows each step of an algorithm, and why the pattern moves as far as it does. TEXT is an "
        "operand, or comes from --input, or from standard input unless that is a terminal. The "
        "default is kmp if there is a TEXT, and borders if there is none. borders, z and --dot use "
        "only PATTERN. The limits are 2000 characters in each string and 2000 steps.",
    .option_groups =
        (const struct option_group *const[]){
            &(const struct option_group){"Trace", trace_options},
            &(const struct option_group){"Output", output_options},
            NULL,
        },
    .examples = examples,
    .run = run_explain,
};
