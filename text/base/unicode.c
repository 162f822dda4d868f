#include "text/base/unicode.h"

#include "text/base/utf8.h"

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

int32_t next_with_folding(int32_t first, int32_t end)
{
    while (first < end && utf8proc_get_property(first)->casefold_seqindex == UINT16_MAX)
        first++;
    return first;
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

/* utf8proc does not know scripts, so these are Unicode's blocks for them, with the iteration marks
 * and ideographic numerals. */
bool is_han_or_kana(int32_t code_point)
{
    static const int32_t blocks[][2] = {
        {0x2e80, 0x2fdf},   {0x3005, 0x3005}, {0x3007, 0x3007}, {0x3021, 0x3029},
        {0x3038, 0x303b},   {0x3041, 0x30ff}, {0x31f0, 0x31ff}, {0x3400, 0x4dbf},
        {0x4e00, 0x9fff},   {0xf900, 0xfaff}, {0xff66, 0xff9f}, {0x1aff0, 0x1b16f},
        {0x20000, 0x3ffff},
    };

    for (size_t i = 0; i < sizeof blocks / sizeof *blocks && code_point >= blocks[i][0]; i++) {
        if (code_point <= blocks[i][1])
            return true;
    }
    return false;
}

static bool is_between(int32_t code_point, int32_t first, int32_t last)
{
    return code_point >= first && code_point <= last;
}

/* The letters of a Hangul syllable that follow its first. */
enum { FIRST_VOWEL = 0x1161, LAST_VOWEL = 0x1175, FIRST_FINAL = 0x11a8, LAST_FINAL = 0x11c2 };

static bool is_joiner(int32_t code_point)
{
    if (code_point < FIRST_JOINER)
        return false;

    const utf8proc_property_t *const property = utf8proc_get_property(code_point);
    return property->combining_class != 0 || property->category == UTF8PROC_CATEGORY_MC ||
           property->category == UTF8PROC_CATEGORY_MN ||
           is_between(code_point, FIRST_VOWEL, LAST_VOWEL) ||
           is_between(code_point, FIRST_FINAL, LAST_FINAL);
}

/* This rules out most of Latin, Greek, Cyrillic, Han and Hangul. It adds where it might branch, so
 * that a loop over it is vectorised. */
static inline uint8_t may_lead_joiner(uint8_t byte)
{
    return (uint8_t)(((uint8_t)(byte - 0xcc) <= 0xcd - 0xcc) + (byte == 0xd2) +
                     ((uint8_t)(byte - 0xd6) <= 0xe3 - 0xd6) + (byte == 0xea) + (byte >= 0xef));
}

static bool may_hold_joiner(const uint8_t *text, size_t size)
{
    uint8_t any = 0;

    for (size_t i = 0; i < size; i++)
        any |= may_lead_joiner(text[i]);
    return any != 0;
}

size_t joiner_free_prefix(const uint8_t *text, size_t size)
{
    enum { STRIDE = 64 };
    const size_t whole = size - unfinished_tail(text, size);

    for (size_t at = 0, end; (at += ascii_prefix(text + at, whole - at)) < whole; at = end) {
        end = min_size(at + STRIDE, whole);
        if (!may_hold_joiner(text + at, end - at))
            continue;
        for (; at < end; at++) {
            if (text[at] > INT8_MAX && may_lead_joiner(text[at]) &&
                is_joiner(first_character(text + at, whole - at).code_point))
                return at;
        }
    }
    return whole;
}

bool joins_previous(int32_t previous, int32_t next)
{
    enum { HANGUL_INITIAL = 0x1100, KANNADA_UU = 0xcc2, KANNADA_E = 0xcc6 };

    if (!is_joiner(next) || !may_be_joined(previous))
        return false;
    if (utf8proc_get_property(next)->combining_class != 0)
        return true;

    /* Two kinds of character have three such parts. The middle one is tried with a first. */
    utf8proc_int32_t parts[] = {previous == KANNADA_UU ? KANNADA_E : HANGUL_INITIAL, previous,
                                next};
    const bool is_middle = previous == KANNADA_UU || is_between(previous, FIRST_VOWEL, LAST_VOWEL);
    return utf8proc_normalize_utf32(parts + !is_middle, 2 + is_middle,
                                    UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1;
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

/* Takes valid UTF-8. */
static void put_normalized_part(struct buffer *out, const uint8_t *text, size_t size,
                                enum normal_form form)
{
    utf8proc_uint8_t *normal = NULL;
    const utf8proc_ssize_t normal_size =
        size == 0 ? 0
                  : utf8proc_map(text, (utf8proc_ssize_t)size, &normal,
                                 UTF8PROC_STABLE |
                                     (form == COMPOSED ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE));

    if (normal_size < 0)
        out->failed = true;
    else
        put_bytes(out, normal, (size_t)normal_size);
    free(normal);
}

void put_normalized(struct buffer *out, kmpx_bytes text, enum normal_form form)
{
    /* It composes with nothing, but utf8proc 2.8 swallows it after a syllable. */
    enum { HANGUL_O_YAE = 0x11a7 };
    const uint8_t *const bytes = text.data;
    size_t start = 0;

    if (has_heap_of_marks(text)) {
        put_bytes(out, text.data, text.size);
        return;
    }
    for (size_t at = 0; at < text.size;) {
        const struct character next = first_character(bytes + at, text.size - at);

        if (next.code_point == HANGUL_O_YAE || next.code_point == INVALID_CODE_POINT) {
            put_normalized_part(out, bytes + start, at - start, form);
            put_bytes(out, bytes + at, next.size);
            start = at + next.size;
        }
        at += next.size;
    }
    put_normalized_part(out, bytes + start, text.size - start, form);
}

void put_in_case(struct buffer *out, kmpx_bytes text, enum letter_case letter_case)
{
    for (size_t at = 0; at < text.size && buffer_reserve(out, MAX_CHARACTER_SIZE);) {
        const struct character next =
            first_character((const uint8_t *)text.data + at, text.size - at);

        if (next.code_point == INVALID_CODE_POINT) {
            put_byte(out, ((const uint8_t *)text.data)[at++]);
            continue;
        }

        const int32_t folded = fold_case(next.code_point);
        const int32_t wanted = letter_case == UPPER_CASE ? utf8proc_toupper(folded) : folded;

        out->size += encode_utf8((uint32_t)(fold_case(wanted) == folded ? wanted : folded),
                                 out->data + out->size);
        at += next.size;
    }
}
