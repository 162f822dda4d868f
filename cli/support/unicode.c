#include "support/unicode.h"

#include "support/utf8.h"

#include <stdlib.h>
#include <utf8proc.h>

enum {
    MAX_FULL_FOLDING = 4,
    /* utf8proc sorts a run of marks in quadratic time. No language comes near this many. */
    MAX_MARKS_IN_A_ROW = 64
};

struct folding {
    utf8proc_int32_t code_points[MAX_FULL_FOLDING];
    utf8proc_ssize_t count;
};

static struct folding fold_fully(int32_t code_point)
{
    struct folding folding = {{0}, 0};

    folding.count = utf8proc_decompose_char(code_point, folding.code_points, MAX_FULL_FOLDING,
                                            UTF8PROC_CASEFOLD, NULL);
    return folding;
}

/* utf8proc has only the full folding. Where that gives several characters, as for capital sharp s,
 * the simple one is the lower case, provided that both fold alike. */
int32_t fold_case(int32_t code_point)
{
    const struct folding full = fold_fully(code_point);

    if (full.count == 1)
        return full.code_points[0];

    const int32_t lower = utf8proc_tolower(code_point);
    const struct folding of_lower = fold_fully(lower);
    return memcmp(full.code_points, of_lower.code_points, sizeof full.code_points) == 0
               ? lower
               : code_point;
}

bool has_case(int32_t code_point)
{
    return utf8proc_category(code_point) == UTF8PROC_CATEGORY_LL ||
           fold_case(code_point) != code_point || utf8proc_toupper(code_point) != code_point ||
           utf8proc_tolower(code_point) != code_point;
}

bool is_word_character(int32_t code_point)
{
    if (code_point <= INT8_MAX)
        return code_point == '_' || (code_point >= '0' && code_point <= '9') ||
               ((code_point | 0x20) >= 'a' && (code_point | 0x20) <= 'z');

    const utf8proc_category_t category = utf8proc_category(code_point);
    /* These are the letters, the marks, and the decimal and letter numbers. */
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL;
}

bool is_graphic(uint32_t number)
{
    const utf8proc_category_t category =
        number <= 0x10ffff ? utf8proc_category((int32_t)number) : UTF8PROC_CATEGORY_CN;

    return category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_CC &&
           category != UTF8PROC_CATEGORY_CS && category != UTF8PROC_CATEGORY_CO;
}

static bool has_heap_of_marks(kmpx_bytes text)
{
    size_t run = 0;

    for (size_t at = 0; at < text.size && run <= MAX_MARKS_IN_A_ROW;) {
        const struct character next =
            first_character((const uint8_t *)text.data + at, text.size - at);
        const utf8proc_category_t category = utf8proc_category(next.code_point);

        run = category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME ? run + 1 : 0;
        at += next.size;
    }
    return run > MAX_MARKS_IN_A_ROW;
}

void put_normalized(struct buffer *out, kmpx_bytes text, enum normal_form form)
{
    if (has_heap_of_marks(text)) {
        put_bytes(out, text.data, text.size);
        return;
    }

    utf8proc_uint8_t *normal = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map(text.data, (utf8proc_ssize_t)text.size, &normal,
                     UTF8PROC_STABLE | (form == COMPOSED ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE));

    if (size < 0)
        out->failed = true;
    else
        put_bytes(out, normal, (size_t)size);
    free(normal);
}

void put_in_case(struct buffer *out, kmpx_bytes text, enum letter_case letter_case)
{
    for (size_t at = 0; at < text.size && buffer_reserve(out, MAX_CHARACTER_SIZE);) {
        const struct character next =
            first_character((const uint8_t *)text.data + at, text.size - at);
        const int32_t folded = fold_case(next.code_point);
        const int32_t wanted = letter_case == UPPER_CASE ? utf8proc_toupper(folded) : folded;

        out->size += encode_utf8((uint32_t)(fold_case(wanted) == folded ? wanted : folded),
                                 out->data + out->size);
        at += next.size;
    }
}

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
