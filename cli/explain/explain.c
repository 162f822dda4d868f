#include "commands/command.h"
#include "explain/load_patterns.h"
#include "explain/render_text.h"
#include "explain/settings.h"
#include "learn/render.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/* Loads TEXT if it is needed. Given only a PATTERN, the default search becomes `borders`. */
static bool load_text(struct explain_settings *settings, struct symbols *text)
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
    if (settings->stops_at_first) {
        report_error("--first", "needs a TEXT; for the longest slide in any text, leave it out "
                                "and give --style next0 or nextval0");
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

static bool present(const struct lesson *lesson, const struct explain_settings *settings,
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

static struct trace_request make_request(const struct explain_settings *settings,
                                         const struct pattern_list *patterns,
                                         const struct symbols *text)
{
    struct trace_request request = {
        .algorithm = settings->algorithm,
        .style = settings->style,
        .is_raw = settings->is_raw,
        .stops_at_first = settings->stops_at_first,
        .patterns = patterns->items,
        .pattern_count = patterns->count,
        .text = {text->wide, text->count},
    };

    /* In a drawing, a style only chooses between the two automata. */
    if (settings->form == FORM_DOT) {
        if (is_strong_style(request.style))
            request.algorithm = ALGORITHM_KMP_STRONG;
        request.style = STYLE_BORDERS;
    }
    return request;
}

/* How to get the answer without a trace, for an input that has too many steps. */
static const char *advice_for(enum algorithm algorithm)
{
    if (algorithm == ALGORITHM_MANACHER)
        return "for the table alone use 'kmpx palindromes'";
    if (algorithm == ALGORITHM_AHO_CORASICK)
        return "for the automaton alone use --dot, and " FIND_ADVICE;
    return "for the table alone use 'kmpx borders', and " FIND_ADVICE;
}

static bool explain(const struct explain_settings *settings, const struct pattern_list *patterns,
                    const struct symbols *text, struct writer *out)
{
    const struct trace_request request = make_request(settings, patterns, text);
    struct trace *const trace = trace_run(&request);
    bool is_done = false;

    if (!trace) {
        report_system_error("explain", ENOMEM);
    } else if (trace->step_count > MAX_TRACE_STEPS && settings->form != FORM_DOT) {
        report_error("explain", "the trace has %zu steps, and the limit is %d; %s",
                     trace->step_count, MAX_TRACE_STEPS, advice_for(trace->algorithm));
    } else if (trace->match_count > MAX_TRACE_MATCHES) {
        report_error("explain", "the trace has %zu matches, and the limit is %d; " FIND_ADVICE,
                     trace->match_count, MAX_TRACE_MATCHES);
    } else {
        is_done = present(&(struct lesson){trace, settings->language}, settings, out);
    }
    free(trace);
    return is_done;
}

static enum status run_explain(const struct invocation *invocation)
{
    struct explain_settings settings;
    struct pattern_list patterns;
    struct symbols text = {0};
    enum status status = STATUS_OK;

    if (!parse_explain_settings(invocation, &settings, &status))
        return status;

    const bool is_done =
        load_pattern_list(&patterns, settings.patterns, settings.pattern_count, settings.is_raw) &&
        load_text(&settings, &text) && explain(&settings, &patterns, &text, invocation->out);
    symbols_free(&text);
    return is_done ? STATUS_OK : STATUS_ERROR;
}

static const struct example examples[] = {
    {"Watch KMP search", "kmpx explain abaab abaacabaabaab"},
    {"Watch the border array being built", "kmpx explain aabaaab"},
    {"As an exam counts", "kmpx explain --style nextval0 --first aabaab aabaacaabaab"},
    {"Many patterns at once", "kmpx explain -a aho-corasick -e he -e she -e hers ushers"},
    {"In Chinese (中文讲解)", "kmpx explain --lang zh 上海上 上海上海上"},
    {"A page to step through in a browser", "kmpx explain -a z --html z.html aabcaabca"},
    {"Draw the automaton", "kmpx explain --dot abaab | dot -Tsvg >kmp.svg"},
    {0},
};

const struct command explain_command = {
    .name = "explain",
    .summary = "Show an algorithm step by step",
    .usages =
        (const char *const[]){"[OPTIONS] PATTERN [TEXT]", "[OPTIONS] -e PATTERN... [TEXT]", NULL},
    .description =
        "Shows each step of an algorithm, and why the pattern moves as far as it does. TEXT is an "
        "operand, or comes from --input, or from standard input unless that is a terminal. The "
        "default is kmp if there is a TEXT, and borders if there is none. borders, z, manacher and "
        "--dot use only PATTERN. --dot draws kmp, kmp-strong or aho-corasick. The limits are 2000 "
        "characters of TEXT, 2000 of all the patterns together, 2000 steps and 2000 matches.",
    .option_groups = explain_option_groups,
    .examples = examples,
    .run = run_explain,
};
