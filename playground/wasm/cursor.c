#include "cursor.h"

#include "learn/json.h"
#include "learn/label.h"

static const char *const line_tags[REASON_COUNT] = {
    [BORDER_OF_ONE_SYMBOL] = "start",
    [NEXT_OF_FIRST_SYMBOL] = "start",
    [Z_OF_WHOLE_STRING] = "start",
    [TRIE_GROWS] = "start",
    [TRIE_HAS_PATH] = "start",

    [NAIVE_MATCH] = "match",
    [MATCH_KEEPS_BORDER] = "match",
    [MATCH_WITHOUT_BORDER] = "match",
    [FIRST_MATCH] = "match",
    [BORDER_GROWS] = "match",
    [NEXT_GROWS] = "match",
    [NEXTVAL_SKIPS] = "match",
    [LINK_OF_FIRST_SYMBOL] = "match",
    [LINK_FOUND] = "match",
    [LINK_TO_ROOT] = "match",
    [WALK_FOLLOWS_EDGE] = "match",
    [WALK_STAYS_AT_ROOT] = "match",

    [NAIVE_MISMATCH] = "mismatch",
    [MISMATCH_KEEPS_BORDER] = "mismatch",
    [MISMATCH_WITHOUT_BORDER] = "mismatch",
    [STRONG_KEEPS_LONGEST] = "mismatch",
    [STRONG_KEEPS_SHORTER] = "mismatch",
    [STRONG_KEEPS_EMPTY] = "mismatch",
    [STRONG_PASSES_SYMBOL] = "mismatch",
    [BORDER_FALLS_BACK] = "mismatch",
    [NEXT_FALLS_BACK] = "mismatch",
    [NEXT_IS_EMPTY] = "mismatch",
    [NEXTVAL_IS_NEXT] = "mismatch",
    [LINK_FALLS_BACK] = "mismatch",
    [WALK_FOLLOWS_LINK] = "mismatch",

    [FIRST_SYMBOL_DIFFERS] = "empty",
    [BORDER_IS_EMPTY] = "empty",
    [NEXT_OF_SECOND_SYMBOL] = "empty",

    [WINDOW_GIVES_ANSWER] = "copy",
    [MIRROR_GIVES_ANSWER] = "copy",

    [OUTSIDE_WINDOW_DIFFERS] = "compare",
    [OUTSIDE_WINDOW_MATCHES] = "compare",
    [WINDOW_STAYS] = "compare",
    [WINDOW_GROWS] = "compare",
    [WINDOW_ENDS_TEXT] = "compare",
    [NO_MIRROR_ENDS_STRING] = "compare",
    [NO_MIRROR_DIFFERS] = "compare",
    [NO_MIRROR_GROWS] = "compare",
    [MIRROR_STAYS] = "compare",
    [MIRROR_GROWS] = "compare",
    [MIRROR_ENDS_STRING] = "compare",

    [TEXT_ENDS] = "end",
};

static const char *listing_of(const struct trace *trace, const struct step *step)
{
    static const char *const of_phase[PHASE_COUNT] = {
        [PHASE_TRIE] = "trie_insert", [PHASE_LINKS] = "trie_links", [PHASE_WALK] = "trie_walk"};
    const bool is_from_one = first_index(trace->style) == 1;

    if (phase_of(step) != PHASE_ONLY)
        return of_phase[phase_of(step)];
    if (trace->algorithm == ALGORITHM_BORDERS)
        return style_names[trace->style];
    if (trace->algorithm == ALGORITHM_NAIVE && is_from_one)
        return "naive1";
    if (trace->algorithm == ALGORITHM_KMP_STRONG ||
        (trace->algorithm == ALGORITHM_KMP && trace->style != STYLE_BORDERS))
        return is_from_one ? "kmp_next" : "kmp_next0";
    return algorithm_names[trace->algorithm];
}

static void put_pointers(struct buffer *out, const struct trace *trace, const struct step *step)
{
    const size_t base = first_index(trace->style);
    /* The listing writes this entry while j is still before the pattern. */
    const bool is_before_start = step->reason == NEXT_OF_SECOND_SYMBOL;

    if (step->reason == NEXT_OF_FIRST_SYMBOL)
        return;
    if (trace->algorithm == ALGORITHM_NAIVE)
        put_number_member(out, "s", step->shift + base);
    put_number_member(out, "i", step->i + base);
    put_key(out, "j");
    put_string(out, number_label((int32_t)(step->j + base) - is_before_start).text);
}

static void put_window(struct buffer *out, const struct trace *trace, const struct step *step)
{
    const bool is_copy = step->reason == WINDOW_GIVES_ANSWER || step->reason == MIRROR_GIVES_ANSWER;

    if (step->reason == Z_OF_WHOLE_STRING)
        return;
    put_number_member(out, "i", step->i);
    if (trace->algorithm == ALGORITHM_MANACHER) {
        if (step->entry != NO_ENTRY)
            put_number_member(out, "j", step->entry);
        put_number_member(out, "k", is_copy ? step->r - step->i : step->matched);
        put_number_member(out, "c", (step->l + step->r) / 2);
    } else {
        if (!is_copy)
            put_number_member(out, "j", step->j);
        put_number_member(out, "l", step->l);
    }
    put_number_member(out, "r", step->r);
}

static void put_states(struct buffer *out, const struct trace *trace, const struct step *step)
{
    if (phase_of(step) == PHASE_LINKS) {
        put_number_member(out, "u", trace->trie.states[step->state].parent);
        put_number_member(out, "v", step->state);
        put_number_member(out, "f", step->probe);
        return;
    }
    if (phase_of(step) == PHASE_WALK)
        put_number_member(out, "i", step->i);
    put_number_member(out, "u", step->state);
}

static void put_variables(struct buffer *out, const struct trace *trace, const struct step *step)
{
    if (phase_of(step) != PHASE_ONLY) {
        put_states(out, trace, step);
        return;
    }
    if (has_window(trace->algorithm))
        put_window(out, trace, step);
    else
        put_pointers(out, trace, step);
    if (trace->algorithm != ALGORITHM_MANACHER)
        put_number_member(out, "m", trace->pattern.size);
    if (trace->algorithm == ALGORITHM_MANACHER || takes_text(trace->algorithm))
        put_number_member(out, "n", trace->text.size);
}

void render_cursors(struct buffer *out, const struct trace *trace)
{
    put_byte(out, '[');
    for (const struct step *step = trace->steps; step < trace->steps + trace->step_count; step++) {
        begin_item(out);
        put_byte(out, '{');
        put_string_member(out, "listing", listing_of(trace, step));
        put_string_member(out, "line", line_tags[step->reason]);
        put_key(out, "variables");
        put_byte(out, '{');
        put_variables(out, trace, step);
        put_string(out, "}}");
    }
    put_byte(out, ']');
}
