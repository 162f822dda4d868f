#include "explain/label.h"
#include "explain/render.h"
#include "support/json_string.h"
#include "support/number.h"

/* Starts a member that is not its object's first. */
static void put_key(struct buffer *out, const char *key)
{
    put_string(out, ",\"");
    put_string(out, key);
    put_string(out, "\":");
}

static void put_number(struct buffer *out, const char *key, size_t value)
{
    put_key(out, key);
    put_decimal(out, value);
}

static void put_words(struct buffer *out, const char *key, struct buffer words)
{
    put_key(out, key);
    out->failed |= words.failed;
    if (!words.failed)
        put_json_string(out, words.data, words.size);
    buffer_free(&words);
}

static void put_label_array(struct buffer *out, const char *key, struct sequence string,
                            bool is_raw)
{
    put_key(out, key);
    put_byte(out, '[');
    for (size_t at = 0; at < string.size; at++) {
        const struct label label = symbol_label(string.symbols[at], is_raw);
        put_string(out, at > 0 ? "," : "");
        put_json_string(out, (const uint8_t *)label.text, strlen(label.text));
    }
    put_byte(out, ']');
}

static void put_table(struct buffer *out, const char *key, const struct table *table)
{
    put_key(out, key);
    put_byte(out, '[');
    for (size_t at = 0; at < table->size; at++) {
        put_string(out, at > 0 ? "," : "");
        put_string(out, number_label(table->entries[at]).text);
    }
    put_byte(out, ']');
}

static void put_step(struct buffer *out, const struct lesson *lesson, const struct step *step)
{
    put_string(out, step->mismatch ? "{\"mismatch\":true" : "{\"mismatch\":false");
    put_number(out, "shift", step->shift);
    put_number(out, "i", step->i);
    put_number(out, "j", step->j);
    put_number(out, "known", step->known);
    put_number(out, "matched", step->matched);
    put_number(out, "kept", step->kept);
    put_number(out, "move", step->move);
    put_number(out, "comparisons", step->compared);
    if (step->entry != NO_ENTRY)
        put_number(out, "entry", step->entry);
    if (lesson->trace->built_table.name)
        put_number(out, "filled", step->filled);
    if (has_window(lesson->trace->algorithm)) {
        put_number(out, "l", step->l);
        put_number(out, "r", step->r);
    }
    put_words(out, "why", fill_in(lesson, lesson->language->reasons[step->reason], step));
    put_byte(out, '}');
}

static void put_results(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;

    put_key(out, "matches");
    put_byte(out, '[');
    for (size_t k = 0; k < trace->match_count; k++) {
        put_string(out, k > 0 ? "," : "");
        put_decimal(out, trace->matches[k]);
    }
    put_byte(out, ']');
    put_number(out, "comparisons", trace->comparisons);
    if (is_search(trace->algorithm)) {
        put_key(out, "comparisons_by_algorithm");
        for (size_t k = 0; k < SEARCH_COUNT; k++) {
            put_string(out, k > 0 ? ",\"" : "{\"");
            put_string(out, algorithm_names[k]);
            put_string(out, "\":");
            put_decimal(out, trace->search_comparisons[k]);
        }
        put_byte(out, '}');
    }
    put_words(out, "conclusion", fill_in(lesson, conclusion(lesson), NULL));
}

void render_json(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;

    put_string(out, "{\"algorithm\":\"");
    put_string(out, algorithm_names[trace->algorithm]);
    put_byte(out, '"');
    put_words(out, "title", fill_in(lesson, lesson->language->titles[trace->algorithm], NULL));
    put_label_array(out, "pattern", trace->pattern, trace->is_raw);
    put_label_array(out, "text", trace->text, trace->is_raw);
    put_table(out, "table", trace->built_table.name ? &trace->built_table : &trace->pattern_table);
    if (trace->algorithm == ALGORITHM_EXTEND)
        put_table(out, "pattern_z", &trace->pattern_table);

    put_key(out, "steps");
    put_byte(out, '[');
    for (size_t index = 0; index < trace->step_count; index++) {
        put_string(out, index > 0 ? "," : "");
        put_step(out, lesson, &trace->steps[index]);
    }
    put_byte(out, ']');
    put_results(out, lesson);
    put_string(out, "}\n");
}
