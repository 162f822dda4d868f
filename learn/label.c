#include "learn/label.h"

#include "display/glyph.h"
#include "text/base/character.h"

#include <inttypes.h>
#include <stdio.h>
#include <utf8proc.h>

/* This many symbols are enough to recognise a string, and still fit in a sentence. */
enum { MAX_LABELS = 20, LABELS_AT_EACH_END = 8 };

static bool is_visible_alone(int32_t code_point)
{
    switch (utf8proc_category(code_point)) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return false;
    default:
        return code_point_width(code_point) > 0;
    }
}

struct label symbol_label(uint32_t symbol, bool is_raw)
{
    static const struct label named[] = {
        ['\t'] = {"\\t"}, ['\n'] = {"\\n"}, ['\r'] = {"\\r"}, [' '] = {"␣"}};
    struct label label = {{0}};

    if (symbol <= ' ' && named[symbol].text[0])
        return named[symbol];
    if (symbol < 0x80 || is_raw) {
        (void)snprintf(label.text, sizeof label.text,
                       is_printable_ascii((uint8_t)symbol) ? "%c" : "\\x%02x", (uint8_t)symbol);
    } else if (is_visible_alone((int32_t)symbol)) {
        utf8proc_encode_char((int32_t)symbol, (uint8_t *)label.text);
    } else {
        (void)snprintf(label.text, sizeof label.text, "U+%04" PRIX32, symbol);
    }
    return label;
}

struct label number_label(int32_t number)
{
    struct label label;

    (void)snprintf(label.text, sizeof label.text, "%" PRId32, number);
    return label;
}

void put_labels(struct buffer *out, const uint32_t *symbols, size_t count, bool is_raw)
{
    for (size_t at = 0; at < count; at++) {
        if (count > MAX_LABELS && at == LABELS_AT_EACH_END) {
            put_string(out, "...");
            at = count - LABELS_AT_EACH_END;
        }
        const struct label label = symbol_label(symbols[at], is_raw);
        /* Among other symbols, the digits of a code point need an end. */
        const bool needs_brackets = count > 1 && strncmp(label.text, "U+", 2) == 0;

        put_string(out, needs_brackets ? "<" : "");
        put_string(out, label.text);
        put_string(out, needs_brackets ? ">" : "");
    }
}

size_t display_width(const char *text)
{
    const size_t size = strlen(text);
    size_t width = 0;

    for (size_t at = 0; at < size;) {
        const struct character character = first_character((const uint8_t *)text + at, size - at);
        width += code_point_width(character.code_point);
        at += character.size;
    }
    return width;
}
