#include "display/json_string.h"

#include "display/digits.h"
#include "display/glyph.h"
#include "text/base/character.h"

enum { REPLACEMENT_CHARACTER = 0xfffd };

/* This escapes more than JSON demands, so that the output is safe on a terminal too. */
static bool needs_escape(int32_t code_point)
{
    return code_point == INVALID_CODE_POINT || code_point == '"' || code_point == '\\' ||
           is_control(code_point) || disturbs_layout(code_point);
}

static void put_escape(struct buffer *out, int32_t code_point)
{
    static const char names[] = {
        ['\t'] = 't', ['\n'] = 'n', ['\r'] = 'r', ['"'] = '"', ['\\'] = '\\'};
    const size_t shown =
        code_point == INVALID_CODE_POINT ? REPLACEMENT_CHARACTER : (size_t)code_point;

    put_byte(out, '\\');
    if (shown < sizeof names && names[shown]) {
        put_byte(out, (uint8_t)names[shown]);
    } else {
        put_byte(out, 'u');
        put_hex_number(out, shown, 4);
    }
}

bool put_json_string(struct buffer *out, const uint8_t *text, size_t size)
{
    bool is_exact = true;
    size_t copied = 0;

    put_byte(out, '"');
    for (size_t at = 0; at < size;) {
        if (is_printable_ascii(text[at]) && text[at] != '"' && text[at] != '\\') {
            at++;
            continue;
        }
        const struct character character = first_character(text + at, size - at);
        if (needs_escape(character.code_point)) {
            put_bytes(out, text + copied, at - copied);
            put_escape(out, character.code_point);
            is_exact &= character.code_point != INVALID_CODE_POINT;
            copied = at + character.size;
        }
        at += character.size;
    }
    put_bytes(out, text + copied, size - copied);
    put_byte(out, '"');
    return is_exact;
}
