#include "learn/json.h"
#include "learn/render.h"

void render_words(struct buffer *out, const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;

    put_byte(out, '{');
    put_string_member(out, "language", language->tag);
    put_words_member(out, "idea", tell_idea(lesson));
    put_string_member(out, "upper", upper_name(lesson, PHASE_ONLY));
    put_string_member(out, "lower", lower_name(lesson));
    if (has_given_table(trace))
        put_string_member(out, "pattern_table", trace->pattern_table.name);
    if (trace->built_table.name)
        put_string_member(out, "built_table", trace->built_table.name);
    put_string_member(out, "phase_trie", language->phases[PHASE_TRIE]);
    put_string_member(out, "phase_links", language->phases[PHASE_LINKS]);
    put_string_member(out, "phase_walk", language->phases[PHASE_WALK]);
#define PUT_WORD(name) put_string_member(out, #name, language->name);
    FOR_EACH_WORD(PUT_WORD)
#undef PUT_WORD
    put_byte(out, '}');
}
