#include "explain/trie_diagram.h"

#include "explain/diagram.h"
#include "learn/label.h"
#include "support/number.h"

/* A state is drawn with the edge into it, as in "+-a-[12]". */
enum { BRANCH_WIDTH = sizeof "+-" - 1, EDGE_END_WIDTH = sizeof "-[]" - 1 };

static size_t state_width(const struct trace *trace)
{
    size_t widest = 1;

    for (size_t index = 1; index < trace->trie.size; index++) {
        const struct label label =
            symbol_label(edge_symbol(&trace->trie.states[index]), trace->is_raw);
        widest = max_size(widest, display_width(label.text));
    }
    return BRANCH_WIDTH + widest + EDGE_END_WIDTH + decimal_width(trace->trie.size - 1);
}

static void put_state(struct buffer *out, const struct trace *trace, size_t index, size_t width)
{
    const struct state *const state = &trace->trie.states[index];
    const struct label label = symbol_label(edge_symbol(state), trace->is_raw);
    const bool is_first_child = trace->trie.states[state->parent].first_child == index;
    const size_t used =
        BRANCH_WIDTH + display_width(label.text) + EDGE_END_WIDTH + decimal_width(index);

    put_string(out, is_first_child && state->next_sibling == ROOT ? "--" : "+-");
    put_string(out, label.text);
    put_repeated(out, '-', width - used + 1);
    put_byte(out, state->ends_pattern ? '[' : '(');
    put_decimal(out, index);
    put_byte(out, state->ends_pattern ? ']' : ')');
}

static void put_line(struct buffer *out, const struct trace *trace, size_t leaf, size_t width,
                     size_t max_depth)
{
    const struct state *const states = trace->trie.states;
    const struct sequence string = states[leaf].string;
    size_t at = ROOT;

    put_string(out, states[leaf].row == 0 ? "(0)" : "   ");
    for (size_t depth = 0; depth < min_size(string.size, max_depth); depth++) {
        at = find_child(&trace->trie, at, string.symbols[depth]);
        if (states[at].row == states[leaf].row) {
            put_state(out, trace, at, width);
        } else {
            put_byte(out, states[at].next_sibling != ROOT ? '|' : ' ');
            put_repeated(out, ' ', width - 1);
        }
    }
    put_string(out, string.size > max_depth ? CLIPPED "\n" : "\n");
}

void put_trie_diagram(struct buffer *out, const struct trace *trace,
                      const struct terminal *terminal)
{
    const struct trie *const trie = &trace->trie;
    const size_t width = state_width(trace);
    const size_t max_depth = max_size(1, excess(terminal->width, strlen("(0)" CLIPPED)) / width);

    for (size_t at = next_in_depth(trie, ROOT); at != ROOT; at = next_in_depth(trie, at)) {
        if (trie->states[at].first_child == ROOT)
            put_line(out, trace, at, width, max_depth);
    }
}
