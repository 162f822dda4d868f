#include "learn/json.h"
#include "learn/label.h"
#include "learn/render.h"

static void put_trie(struct buffer *out, const struct trace *trace)
{
    put_key(out, "patterns");
    put_byte(out, '[');
    for (size_t k = 0; k < trace->pattern_count; k++) {
        begin_item(out);
        put_label_array(out, trace->patterns[k], trace->is_raw);
    }
    put_byte(out, ']');

    put_key(out, "states");
    put_string(out, "[{\"depth\":0,\"row\":0}");
    for (size_t index = 1; index < trace->trie.size; index++) {
        const struct state *const state = &trace->trie.states[index];

        put_string(out, ",{");
        put_number_member(out, "depth", state->string.size);
        put_number_member(out, "row", state->row);
        put_number_member(out, "parent", state->parent);
        put_string_member(out, "symbol", symbol_label(edge_symbol(state), trace->is_raw).text);
        if (state->ends_pattern)
            put_number_member(out, "pattern", state->pattern);
        put_byte(out, '}');
    }
    put_byte(out, ']');
}

static void put_tables(struct buffer *out, const struct trace *trace)
{
    const struct table *const read = &trace->pattern_table, *const built = &trace->built_table;
    const struct table *const main = built->name ? built : read;

    if (trace->algorithm == ALGORITHM_MANACHER) {
        /* Without the gaps at the two ends, the radii are what `kmpx palindromes` prints. */
        put_entries_member(out, "table", built->entries + 1, built->size - 2);
        put_entries_member(out, "radii", built->entries, built->size);
        return;
    }
    put_entries_member(out, "table", main->entries, main->size);
    if (built->name && has_given_table(trace)) {
        put_entries_member(out, trace->algorithm == ALGORITHM_EXTEND ? "pattern_z" : "pattern_next",
                           read->entries, read->size);
    }
}

static void put_step(struct buffer *out, const struct lesson *lesson, const struct step *step)
{
    static const char *const phase_names[PHASE_COUNT] = {
        [PHASE_TRIE] = "trie", [PHASE_LINKS] = "links", [PHASE_WALK] = "walk"};
    const enum phase phase = phase_of(step);

    begin_item(out);
    put_byte(out, '{');
    put_flag_member(out, "mismatch", step->mismatch);
    put_number_member(out, "shift", step->shift);
    put_number_member(out, "i", step->i);
    put_number_member(out, "j", step->j);
    put_number_member(out, "known", step->known);
    put_number_member(out, "matched", step->matched);
    put_number_member(out, "kept", step->kept);
    put_number_member(out, "move", step->move);
    put_number_member(out, "comparisons", step->compared);
    if (step->entry != NO_ENTRY)
        put_number_member(out, "entry", step->entry);
    if (phase != PHASE_ONLY) {
        put_string_member(out, "phase", phase_names[phase]);
        put_number_member(out, "state", step->state);
        put_number_member(out, "probe", step->probe);
        put_number_member(out, "target", step->target);
        put_number_member(out, "found", step->found);
    } else if (lesson->trace->built_table.name) {
        put_number_member(out, "filled", step->filled);
    }
    if (has_window(lesson->trace->algorithm)) {
        put_number_member(out, "l", step->l);
        put_number_member(out, "r", step->r);
    }
    put_words_member(out, "why", tell_step(lesson, step));
    put_byte(out, '}');
}

static void put_results(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;

    put_sizes_member(out, "matches", trace->matches, trace->match_count);
    if (trace->algorithm == ALGORITHM_AHO_CORASICK)
        put_sizes_member(out, "match_patterns", trace->match_patterns, trace->match_count);
    put_number_member(out, "comparisons", trace->comparisons);
    if (is_search(trace->algorithm)) {
        put_key(out, "comparisons_by_algorithm");
        put_byte(out, '{');
        for (size_t k = 0; k < SEARCH_COUNT; k++)
            put_number_member(out, algorithm_names[k], trace->search_comparisons[k]);
        put_byte(out, '}');
    }
    if (tells_slides(trace) && is_search(trace->algorithm))
        put_number_member(out, "longest_slide", trace->longest_slide);
    if (tells_slides(trace) && trace->longest_possible_slide > 0)
        put_number_member(out, "longest_possible_slide", trace->longest_possible_slide);
    put_words_member(out, "conclusion", tell_conclusion(lesson));
}

void render_json(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;

    put_byte(out, '{');
    put_string_member(out, "algorithm", algorithm_names[trace->algorithm]);
    if (trace->style != STYLE_BORDERS) {
        put_string_member(out, "style", style_names[trace->style]);
        put_number_member(out, "first_index", first_index(trace->style));
    }
    put_words_member(out, "title", tell_title(lesson));
    if (trace->algorithm == ALGORITHM_AHO_CORASICK) {
        put_trie(out, trace);
    } else {
        put_key(out, "pattern");
        put_label_array(out, trace->pattern, trace->is_raw);
    }
    put_key(out, "text");
    put_label_array(out, trace->text, trace->is_raw);
    put_tables(out, trace);

    put_key(out, "steps");
    put_byte(out, '[');
    for (size_t index = 0; index < trace->step_count; index++)
        put_step(out, lesson, &trace->steps[index]);
    put_byte(out, ']');
    put_results(out, lesson);
    put_string(out, "}\n");
}
