#include "support/utf16.h"

#include "text/base/utf8.h"

static void put_unit(struct buffer *out, uint32_t unit)
{
    put_byte(out, (uint8_t)unit);
    put_byte(out, (uint8_t)(unit >> 8));
}

void put_as_utf16le(struct buffer *out, kmpx_bytes text)
{
    for (size_t at = 0; at < text.size;) {
        const struct character next =
            first_character((const uint8_t *)text.data + at, text.size - at);
        const uint32_t code_point = (uint32_t)next.code_point;

        if (code_point > UINT16_MAX)
            put_unit(out, 0xd800 + ((code_point - 0x10000) >> 10));
        put_unit(out, code_point > UINT16_MAX ? 0xdc00 + (code_point & 0x3ff) : code_point);
        at += next.size;
    }
}

void put_from_utf16le(struct buffer *out, kmpx_bytes text)
{
    const uint8_t *const bytes = text.data;

    for (size_t at = 0; at < text.size && buffer_reserve(out, MAX_CHARACTER_SIZE); at += 2) {
        uint32_t code_point = load_unit(bytes + at, 2, false);

        if (is_surrogate(code_point)) {
            at += 2;
            code_point = join_surrogates(code_point, load_unit(bytes + at, 2, false));
        }
        out->size += encode_utf8(code_point, out->data + out->size);
    }
}
