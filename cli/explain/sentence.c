#include "explain/sentence.h"

#include "explain/label.h"
#include "explain/template.h"
#include "support/number.h"

struct subject {
    const struct lesson *lesson;
    const struct step *step;
};

struct number_field {
    const char *name;
    size_t value;
};

static bool put_number_field(struct buffer *out, const char *name,
                             const struct number_field *fields)
{
    for (; fields->name; fields++) {
        if (strcmp(fields->name, name) == 0) {
            put_decimal(out, fields->value);
            return true;
        }
    }
    return false;
}

static void put_quoted(struct buffer *out, const struct lesson *lesson, const uint32_t *symbols,
                       size_t count)
{
    put_string(out, lesson->language->open_quote);
    put_labels(out, symbols, count, lesson->trace->is_raw);
    put_string(out, lesson->language->close_quote);
}

static void put_trace_field(struct buffer *out, const char *name, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct number_field numbers[] = {
        {"match_count", trace->match_count},
        {"size", trace->pattern.size},
        {"border", trace->longest_border},
        {"period", trace->pattern.size - trace->longest_border},
        {0},
    };

    if (put_number_field(out, name, numbers))
        return;
    if (strcmp(name, "pattern") == 0) {
        put_quoted(out, lesson, trace->pattern.symbols, trace->pattern.size);
    } else if (strcmp(name, "text") == 0) {
        put_quoted(out, lesson, trace->text.symbols, trace->text.size);
    } else if (strcmp(name, "matches") == 0) {
        for (size_t k = 0; k < trace->match_count; k++) {
            put_string(out, k > 0 ? ", " : "");
            put_decimal(out, trace->matches[k]);
        }
    }
}

static void put_step_field(struct buffer *out, const char *name, const struct lesson *lesson,
                           const struct step *step)
{
    const struct trace *const trace = lesson->trace;
    const struct number_field numbers[] = {
        {"shift", step->shift},
        {"i", step->i},
        {"known", step->known},
        {"matched", step->matched},
        {"gained", step->matched - step->known},
        {"end", step->shift + step->matched},
        {"kept", step->kept},
        {"move", step->move},
        {"entry", step->entry},
        {"l", step->l},
        {0},
    };

    if (put_number_field(out, name, numbers))
        return;
    if (strcmp(name, "got") == 0)
        put_quoted(out, lesson, &trace->text.symbols[step->shift + step->j], 1);
    else if (strcmp(name, "wanted") == 0)
        put_quoted(out, lesson, &trace->pattern.symbols[step->j], 1);
    else if (strcmp(name, "matched_part") == 0)
        put_quoted(out, lesson, trace->pattern.symbols, step->matched);
    else if (strcmp(name, "kept_part") == 0)
        put_quoted(out, lesson, trace->pattern.symbols, step->kept);
    else if (strcmp(name, "entry_value") == 0)
        put_string(out, number_label(trace->pattern_table.entries[step->entry]).text);
    else if (strcmp(name, "table") == 0)
        put_string(out, trace->built_table.name);
}

static void put_field(struct buffer *out, const char *name, const void *context)
{
    const struct subject *const subject = context;

    if (subject->step)
        put_step_field(out, name, subject->lesson, subject->step);
    else
        put_trace_field(out, name, subject->lesson);
}

struct buffer fill_in(const struct lesson *lesson, const char *template, const struct step *step)
{
    struct buffer words = {0};

    put_template(&words, template, put_field, &(struct subject){lesson, step});
    return words;
}

const char *conclusion(const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;

    if (trace->algorithm == ALGORITHM_BORDERS)
        return trace->longest_border > 0 ? language->longest_border : language->no_border;
    if (trace->algorithm == ALGORITHM_Z)
        return language->z_done;
    if (trace->match_count == 0)
        return language->no_match;
    return trace->match_count == 1 ? language->one_match : language->many_matches;
}

const char *upper_name(const struct lesson *lesson)
{
    return takes_text(lesson->trace->algorithm) ? lesson->language->text
                                                : lesson->language->pattern;
}

const char *lower_name(const struct lesson *lesson)
{
    return takes_text(lesson->trace->algorithm) ? lesson->language->pattern
                                                : lesson->language->prefix;
}
