#include "explain/paragraph.h"

#include "display/glyph.h"
#include "text/base/character.h"

static bool is_one_of(int32_t code_point, const char *set)
{
    for (size_t left = strlen(set); left > 0;) {
        const struct character member = last_character((const uint8_t *)set, left);
        if (member.code_point == code_point)
            return true;
        left -= member.size;
    }
    return false;
}

/* Formulas stay whole, and Chinese punctuation stays with the words it belongs to. */
static bool may_break(int32_t before, int32_t after, bool is_spaced)
{
    if (is_one_of(before, "=≠+-「（") || is_one_of(after, "=≠+-」），。：；、"))
        return false;
    return is_spaced || code_point_width(before) == 2 || code_point_width(after) == 2;
}

/* The size of the first line, which is never empty. */
static size_t line_size(const uint8_t *text, size_t size, size_t width)
{
    size_t used = 0, last_break = 0, word_end = 0;
    int32_t before = 0;
    bool is_in_brackets = false; /* As in z[4 - 2] and [3, 7). */

    for (size_t at = 0; at < size;) {
        const struct character character = first_character(text + at, size - at);

        used += code_point_width(character.code_point);
        if (character.code_point != ' ' && at > 0) {
            if (!is_in_brackets && may_break(before, character.code_point, word_end < at))
                last_break = word_end;
            if (used > width)
                return last_break > 0 ? last_break : word_end;
        }
        at += character.size;
        if (is_one_of(character.code_point, "[])\"」"))
            is_in_brackets = character.code_point == '[';
        if (character.code_point != ' ') {
            before = character.code_point;
            word_end = at;
        }
    }
    return size;
}

void put_paragraph(struct buffer *out, const struct buffer *words, size_t width)
{
    out->failed |= words->failed;
    for (size_t at = 0; at < words->size && !words->failed;) {
        if (words->data[at] == ' ') {
            at++;
            continue;
        }
        const size_t size = line_size(words->data + at, words->size - at, width);
        put_string(out, at > 0 ? "\n" : "");
        put_bytes(out, words->data + at, size);
        at += size;
    }
}
