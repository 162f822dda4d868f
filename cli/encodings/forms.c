#include "encodings/forms.h"

#include "encodings/bytes.h"
#include "encodings/charset.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <stdlib.h>

enum {
    CODE_POINT_END = 0x110000,
    CASED_END = 0x1f000, /* Emoji and ideographs follow. */
    /* No code page has a character between these two. */
    FIRST_EAST_ASIAN = 0x2e80,
    EAST_ASIAN_END = 0xf800
};

static int32_t folded(const struct forms *forms, int32_t code_point)
{
    return forms->ignores_case ? fold_case(code_point) : code_point;
}

static void add_code_point(struct forms *forms, int32_t code_point, size_t number)
{
    forms->numbers[code_point] = (uint32_t)number;
    put_bytes(&forms->code_points, &code_point, sizeof code_point);
    forms->has_east_asian |= code_point >= FIRST_EAST_ASIAN;
    if (code_point > INT8_MAX)
        forms->holders |= code_point >= FIRST_EAST_ASIAN && code_point < EAST_ASIAN_END
                              ? only(AS_WESTERN + 1) - only(FIRST_SCORED)
                              : SCORED_READINGS;
}

bool forms_begin(struct forms *forms, const struct strings *spellings, bool ignores_case)
{
    const struct buffer *const text = &spellings->bytes;

    forms->ignores_case = ignores_case;
    forms->holders = only(AS_UTF8);
    forms->list_count = 1;
    /* Only the pages that are written take any memory. */
    forms->numbers = calloc(CODE_POINT_END, sizeof *forms->numbers);
    if (!forms->numbers)
        return false;
    for (size_t at = 0; at < text->size;) {
        const struct character next = first_character(text->data + at, text->size - at);

        if (next.code_point >= 0 && forms->numbers[folded(forms, next.code_point)] == 0)
            add_code_point(forms, folded(forms, next.code_point), forms->list_count++);
        at += next.size;
    }
    for (int32_t other = INT8_MAX + 1;
         ignores_case && (other = next_with_folding(other, CASED_END)) < CASED_END; other++) {
        if (forms->numbers[other] == 0 && forms->numbers[fold_case(other)] != 0)
            add_code_point(forms, other, forms->numbers[fold_case(other)]);
    }
    forms->lists = calloc(forms->list_count, sizeof *forms->lists);
    return forms->lists && !forms->code_points.failed;
}

const struct form_list *forms_of(const struct forms *forms, int32_t code_point)
{
    return &forms->lists[code_point < 0 ? 0 : forms->numbers[folded(forms, code_point)]];
}

/* Returns false if the character has too many forms. */
static bool add_form(struct forms *forms, int32_t code_point, const uint8_t *bytes, size_t size)
{
    struct form_list *const list = &forms->lists[code_point < 0 ? 0 : forms->numbers[code_point]];
    struct form form = {.size = (uint8_t)size};

    if (list == forms->lists)
        return true;
    if (size > sizeof form.bytes || list->count == MAX_FORMS)
        return false;
    memcpy(form.bytes, bytes, size);
    for (size_t i = 0; i < list->count; i++) {
        if (memcmp(&list->forms[i], &form, sizeof form) == 0)
            return true;
    }
    list->forms[list->count++] = form;
    forms->has_twin |= folded(forms, code_point) <= INT8_MAX && bytes[0] > INT8_MAX;
    return true;
}

/* Adds what the charset makes of these bytes, and sets whether they are only a character's start.
 * Returns false if they are a shift, several characters, or a character with a line's end in it. */
static bool add_sequence(struct forms *forms, struct charset *charset, const uint8_t *bytes,
                         size_t size, bool *is_unfinished)
{
    uint8_t text[MAX_DECODED_SIZE];
    const struct decoded decoded = decode_character(charset, bytes, size, text);

    *is_unfinished = decoded.used == 0;
    if (decoded.used != size)
        return true;
    if (decoded.size == 0 || (size > 1 && ends_line(bytes[size - 1])))
        return false;
    /* Where one code is a letter and its accent, a key that has either would be wrong. */
    for (size_t at = 0; at < decoded.size;) {
        const struct character next = first_character(text + at, decoded.size - at);

        if (next.size < decoded.size && forms_of(forms, next.code_point) != forms->lists)
            return false;
        at += next.size;
    }
    return add_form(forms, first_character(text, decoded.size).code_point, bytes, size);
}

/* The decoder's own answers are used, so a character with two codes gets both. Of the sequences
 * with more than one byte, those are tried that begin with one of `firsts`, or with null all. */
static bool add_sequences(struct forms *forms, struct charset *charset, const char *firsts)
{
    bool is_suited = true, has_second = false, has_third = false, has_more = false;

    for (unsigned first = INT8_MAX + 1; is_suited && first <= UINT8_MAX; first++) {
        uint8_t bytes[3] = {(uint8_t)first};

        is_suited = add_sequence(forms, charset, bytes, 1, &has_second);
        has_second &= !firsts || strchr(firsts, (int)first);
        for (unsigned second = 0; is_suited && has_second && second <= UINT8_MAX; second++) {
            bytes[1] = (uint8_t)second;
            is_suited = add_sequence(forms, charset, bytes, 2, &has_third);
            has_third &= charset->family == FAMILY_EUC_JP;
            for (bytes[2] = 0xa1; is_suited && has_third && bytes[2] < 0xff; bytes[2]++)
                is_suited = add_sequence(forms, charset, bytes, 3, &has_more);
        }
    }
    return is_suited;
}

/* Adds each character as a converter writes it. With none, it adds its UTF-8. */
static bool add_written(struct forms *forms, iconv_t writer, int32_t end)
{
    const int32_t *const code_points = (const int32_t *)(const void *)forms->code_points.data;
    struct buffer written = {0};
    bool is_added = true;

    for (size_t i = 0; is_added && i < forms->code_points.size / sizeof *code_points; i++) {
        uint8_t text[MAX_CHARACTER_SIZE];
        const size_t size = encode_utf8((uint32_t)code_points[i], text);

        written.size = 0;
        if (!writer && code_points[i] < end)
            is_added = add_form(forms, code_points[i], text, size);
        else if (writer && size > 1 && put_converted(&written, writer, (kmpx_bytes){text, size}) &&
                 written.size > 0)
            is_added = add_form(forms, code_points[i], written.data, written.size);
    }
    is_added &= !written.failed;
    buffer_free(&written);
    return is_added;
}

bool forms_list(struct forms *forms, enum reading reading, const struct encoding *named)
{
    const bool has_utf8 = reading == AS_UTF8 || reading == AS_WESTERN;
    const struct encoding encoding = reading == AS_NAMED ? *named : encoding_of(reading);
    const char *const second_codes = reading_facts[reading].second_codes;
    struct charset charset = {0};
    iconv_t writer = NULL;

    memset(forms->lists, 0, forms->list_count * sizeof *forms->lists);
    forms->has_twin = false;

    bool is_listed = add_written(forms, NULL, has_utf8 ? CODE_POINT_END : INT8_MAX + 1);
    /* A reading that iconv lacks is never chosen, so it needs no keys. */
    if (reading != AS_UTF8 && charset_begin(&charset, &encoding)) {
        writer = charset.is_single_byte ? NULL : open_converter(encoding.name, utf8_encoding.name);
        is_listed = is_listed && charset.keeps_ascii && (writer || charset.is_single_byte) &&
                    add_sequences(forms, &charset,
                                  reading == AS_NAMED ? NULL
                                  : second_codes      ? second_codes
                                                      : "") &&
                    (!writer || add_written(forms, writer, 0));
    } else if (reading == AS_NAMED) {
        is_listed = false;
    }
    close_converter(writer);
    charset_close(&charset);
    return is_listed;
}

void forms_free(struct forms *forms)
{
    free(forms->numbers);
    buffer_free(&forms->code_points);
    free(forms->lists);
}
