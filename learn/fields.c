#include "learn/fields.h"

#include "display/digits.h"
#include "learn/label.h"
#include "learn/template.h"

/* More would not fit in a title. */
enum { MAX_LISTED_PATTERNS = 6 };

struct subject {
    const struct lesson *lesson;
    const struct step *step;
    size_t state; /* For the template that names a state. */
};

struct number_field {
    const char *name;
    size_t value;
};

static bool is(const char *name, const char *field)
{
    return strcmp(name, field) == 0;
}

static bool put_number_field(struct buffer *out, const char *name,
                             const struct number_field *fields)
{
    for (; fields->name; fields++) {
        if (is(name, fields->name)) {
            put_decimal(out, fields->value);
            return true;
        }
    }
    return false;
}

void put_quoted(struct buffer *out, const struct lesson *lesson, struct sequence string)
{
    put_string(out, lesson->language->open_quote);
    put_labels(out, string.symbols, string.size, lesson->trace->is_raw);
    put_string(out, lesson->language->close_quote);
}

void put_table_entry(struct buffer *out, const struct trace *trace, const struct table *table,
                     size_t index)
{
    put_string(out, table->name);
    put_byte(out, '[');
    put_decimal(out, index + first_index(trace->style));
    put_string(out, "] = ");
    put_string(out, number_label(table->entries[index]).text);
}

static void put_matches(struct buffer *out, const struct lesson *lesson, size_t first, size_t end)
{
    const struct trace *const trace = lesson->trace;
    const bool names_patterns = trace->algorithm == ALGORITHM_AHO_CORASICK;

    for (size_t k = first; k < end; k++) {
        if (k > first)
            put_string(out, names_patterns ? lesson->language->comma : ", ");
        put_decimal(out, trace->matches[k] + first_index(trace->style));
        if (names_patterns) {
            put_string(out, lesson->language->space);
            put_quoted(out, lesson, trace->patterns[trace->match_patterns[k]]);
        }
    }
}

static void put_patterns(struct buffer *out, const struct lesson *lesson)
{
    for (size_t k = 0; k < lesson->trace->pattern_count; k++) {
        put_string(out, k > 0 ? lesson->language->comma : "");
        if (k == MAX_LISTED_PATTERNS) {
            put_string(out, "...");
            return;
        }
        put_quoted(out, lesson, lesson->trace->patterns[k]);
    }
}

static void put_trace_field(struct buffer *out, const char *name, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct number_field numbers[] = {
        {"base", first_index(trace->style)},
        {"match_count", trace->match_count},
        {"comparisons", trace->comparisons},
        {"size", trace->pattern.size},
        {"border", trace->longest_border},
        {"period", trace->pattern.size - trace->longest_border},
        {"longest_slide", trace->longest_slide},
        {"possible_slide", trace->longest_possible_slide},
        {"palindrome_size", trace->longest_palindrome.size},
        {0},
    };

    if (put_number_field(out, name, numbers))
        return;
    if (is(name, "none"))
        put_string(out, number_label((int32_t)first_index(trace->style) - 1).text);
    else if (is(name, "plus_base"))
        put_string(out, first_index(trace->style) == 1 ? " + 1" : "");
    else if (is(name, "table"))
        put_string(out, trace->built_table.name);
    else if (is(name, "pattern"))
        put_quoted(out, lesson, trace->pattern);
    else if (is(name, "patterns"))
        put_patterns(out, lesson);
    else if (is(name, "text"))
        put_quoted(out, lesson, trace->text);
    else if (is(name, "palindrome"))
        put_quoted(out, lesson, trace->longest_palindrome);
    else if (is(name, "matches"))
        put_matches(out, lesson, 0, trace->match_count);
}

static void put_state_field(struct buffer *out, const char *name, const void *context)
{
    const struct subject *const subject = context;

    if (is(name, "number"))
        put_decimal(out, subject->state);
    else
        put_quoted(out, subject->lesson,
                   subject->lesson->trace->trie.states[subject->state].string);
}

static void put_state(struct buffer *out, const struct lesson *lesson, size_t state)
{
    put_template(out, state == ROOT ? lesson->language->root : lesson->language->other_state,
                 put_state_field, &(struct subject){lesson, NULL, state});
}

/*
 * The subtraction that gives the move, as in "5 - 2 = 3". After a mismatch it is j - next[j], in
 * the style's numbering. After a match it is the pattern's length less its border's.
 */
static void put_slide(struct buffer *out, const struct trace *trace, const struct step *step)
{
    const size_t base = step->mismatch ? first_index(trace->style) : 0;

    put_decimal(out, step->matched + base);
    put_string(out, " - ");
    put_decimal(out, step->kept + base);
    put_string(out, " = ");
    put_decimal(out, step->move);
}

static bool put_step_number(struct buffer *out, const char *name, const struct trace *trace,
                            const struct step *step)
{
    const size_t base = first_index(trace->style);
    const struct number_field numbers[] = {
        {"shift", step->shift + base},
        {"i", step->i + base},
        {"j", step->j + base},
        {"known", step->known},
        {"matched", step->matched},
        {"gained", step->matched - step->known},
        {"end", step->shift + step->matched},
        {"kept", step->kept},
        {"move", step->move},
        {"entry", step->entry},
        {"l", step->l},
        {"centre", (step->l + step->r) / 2},
        {"reach", step->i + step->matched},
        {"state_number", step->state},
        {0},
    };

    return put_number_field(out, name, numbers);
}

static void put_step_field(struct buffer *out, const char *name, const struct lesson *lesson,
                           const struct step *step)
{
    const struct trace *const trace = lesson->trace;
    const struct sequence upper = upper_string(trace, step);

    if (put_step_number(out, name, trace, step))
        return;
    if (is(name, "got"))
        put_quoted(out, lesson, slice(upper, step->shift + step->j, 1));
    else if (is(name, "wanted"))
        put_quoted(out, lesson, slice(trace->pattern, step->j, 1));
    else if (is(name, "matched_part"))
        put_quoted(out, lesson, slice(trace->pattern, 0, step->matched));
    else if (is(name, "kept_part"))
        put_quoted(out, lesson, slice(trace->pattern, 0, step->kept));
    else if (is(name, "left"))
        put_quoted(out, lesson, slice(upper, step->i - step->matched - 1, 1));
    else if (is(name, "right"))
        put_quoted(out, lesson, slice(upper, step->i + step->matched + 1, 1));
    else if (is(name, "symbol"))
        put_quoted(out, lesson, slice(upper, step->i, 1));
    else if (is(name, "upper"))
        put_quoted(out, lesson, upper);
    else if (is(name, "slide"))
        put_slide(out, trace, step);
    else if (is(name, "entry_value"))
        put_string(out, number_label(trace->pattern_table.entries[step->entry]).text);
    else if (is(name, "lookup"))
        put_table_entry(out, trace, &trace->pattern_table, step->entry);
    else if (is(name, "written"))
        put_table_entry(out, trace, &trace->built_table, step->filled - 1);
    else if (is(name, "link"))
        put_table_entry(out, trace, &trace->built_table, step->state);
    else if (is(name, "state"))
        put_state(out, lesson, step->state);
    else if (is(name, "probe"))
        put_state(out, lesson, step->probe);
    else if (is(name, "target"))
        put_state(out, lesson, step->target);
    else if (is(name, "found"))
        put_matches(out, lesson, step_before(trace, step).found, step->found);
    else
        put_trace_field(out, name, lesson);
}

static void put_field(struct buffer *out, const char *name, const void *context)
{
    const struct subject *const subject = context;

    if (subject->step)
        put_step_field(out, name, subject->lesson, subject->step);
    else
        put_trace_field(out, name, subject->lesson);
}

void put_filled(struct buffer *out, const struct lesson *lesson, const char *template,
                const struct step *step)
{
    put_template(out, template, put_field, &(struct subject){lesson, step, ROOT});
}
