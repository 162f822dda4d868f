#include "support/escape.h"

#include "support/number.h"

static bool needs_escape(int32_t code_point, enum escape_mode mode)
{
    return code_point == INVALID_CODE_POINT || is_control(code_point) ||
           (mode == ESCAPE_FOR_TERMINAL && disturbs_layout(code_point));
}

static const char *named_escape(int32_t code_point)
{
    switch (code_point) {
    case '\n':
        return "\\n";
    case '\r':
        return "\\r";
    case '\t':
        return "\\t";
    default:
        return NULL;
    }
}

static void put_escape(struct buffer *out, const uint8_t *bytes, struct character character)
{
    const char *const name = named_escape(character.code_point);

    if (name) {
        put_string(out, name);
        return;
    }
    for (size_t i = 0; i < character.size; i++) {
        put_string(out, "\\x");
        put_hex_bytes(out, &bytes[i], 1);
    }
}

void put_escaped(struct buffer *out, const uint8_t *text, size_t size, enum escape_mode mode)
{
    size_t copied = 0;

    for (size_t at = 0; at < size;) {
        if (is_printable_ascii(text[at])) {
            at++;
            continue;
        }
        const struct character character = first_character(text + at, size - at);
        if (needs_escape(character.code_point, mode)) {
            put_bytes(out, text + copied, at - copied);
            put_escape(out, text + at, character);
            copied = at + character.size;
        }
        at += character.size;
    }
    put_bytes(out, text + copied, size - copied);
}

void put_escaped_string(struct buffer *out, const char *string, enum escape_mode mode)
{
    put_escaped(out, (const uint8_t *)string, strlen(string), mode);
}

size_t escaped_width(struct character character)
{
    if (!needs_escape(character.code_point, ESCAPE_FOR_TERMINAL))
        return code_point_width(character.code_point);

    const char *const name = named_escape(character.code_point);
    return name ? strlen(name) : character.size * strlen("\\xNN");
}
