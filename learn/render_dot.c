#include "learn/label.h"
#include "learn/render.h"

#define FAILURE_STYLE "style=dashed, color=\"#c62828\", constraint=false"

/* Graphviz reads backslash escapes, and HTML entities too, in a quoted label. */
static void put_label(struct buffer *out, const uint8_t *text, size_t size)
{
    put_string(out, "label=\"");
    for (size_t at = 0; at < size; at++) {
        if (text[at] == '"' || text[at] == '\\')
            put_byte(out, '\\');
        put_byte(out, text[at]);
        if (text[at] == '&')
            put_string(out, "amp;");
    }
    put_byte(out, '"');
}

static void put_edge(struct buffer *out, int32_t from, int32_t to, const char *label,
                     const char *style)
{
    put_string(out, "    ");
    put_string(out, number_label(from).text);
    put_string(out, " -> ");
    put_string(out, number_label(to).text);
    put_string(out, " [");
    if (label) {
        put_label(out, (const uint8_t *)label, strlen(label));
        put_string(out, ", ");
    }
    put_string(out, style);
    put_string(out, "];\n");
}

static void put_caption(struct buffer *out, const struct lesson *lesson, const char *template)
{
    struct buffer words = {0};

    put_filled(&words, lesson, template, NULL);
    out->failed |= words.failed;
    put_string(out, "    ");
    put_label(out, words.data, words.size);
    put_string(out, ";\n");
    buffer_free(&words);
}

static void put_final_state(struct buffer *out, int32_t state)
{
    put_string(out, "    ");
    put_string(out, number_label(state).text);
    put_string(out, " [shape=doublecircle];\n");
}

static void put_trie_automaton(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;

    put_string(out, "digraph aho_corasick {\n    rankdir=LR;\n");
    put_caption(out, lesson, lesson->language->trie_caption);
    put_string(out, "    node [shape=circle];\n");
    put_edge(out, ROOT, ROOT, lesson->language->other, "weight=1");
    for (int32_t index = 1; index < (int32_t)trace->trie.size; index++) {
        const struct state *const state = &trace->trie.states[index];

        if (state->ends_pattern)
            put_final_state(out, index);
        put_edge(out, (int32_t)state->parent, index,
                 symbol_label(edge_symbol(state), trace->is_raw).text, "weight=100");
        put_edge(out, index, trace->built_table.entries[index], NULL, FAILURE_STYLE);
    }
}

static void put_kmp_automaton(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const int32_t *const table = trace->pattern_table.entries;
    const int32_t last = (int32_t)trace->pattern.size;
    const bool is_strong = trace->algorithm == ALGORITHM_KMP_STRONG;

    put_string(out, "digraph kmp {\n    rankdir=LR;\n");
    put_caption(out, lesson, lesson->language->automaton);
    put_string(out, "    node [shape=circle];\n");
    put_final_state(out, last);

    if (is_strong)
        put_edge(out, -1, 0, lesson->language->any, "weight=100");
    else
        put_edge(out, 0, 0, lesson->language->other, "weight=1");
    for (int32_t state = 0; state < last; state++) {
        const struct label label = symbol_label(trace->pattern.symbols[state], trace->is_raw);
        put_edge(out, state, state + 1, label.text, "weight=100");
    }
    for (int32_t state = is_strong ? 0 : 1; state < last; state++)
        put_edge(out, state, table[is_strong ? state : state - 1], NULL, FAILURE_STYLE);
    put_edge(out, last, (int32_t)trace->longest_border, NULL, FAILURE_STYLE);
}

void render_dot(struct buffer *out, const struct lesson *lesson)
{
    if (lesson->trace->algorithm == ALGORITHM_AHO_CORASICK)
        put_trie_automaton(out, lesson);
    else
        put_kmp_automaton(out, lesson);
    put_string(out, "}\n");
}
