#include "text/spellings.h"

#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <kmpx_text.h>

struct speller {
    struct spellings *spellings;
    unsigned flags;
    struct view view;
    struct buffer form, recased, with_crlf;
    struct spelling details; /* Of the pattern that is being spelled. */
    size_t first;            /* The index of its first spelling. */
};

/* Appends the text as the core is to look for it. */
static void put_spelling(struct speller *speller, kmpx_bytes text)
{
    struct buffer *const bytes = &speller->spellings->strings.bytes;
    const size_t start = bytes->size;

    if (changes_text(speller->view.rules))
        put_in_view(bytes, &speller->view, text);
    else
        put_bytes(bytes, text.data, text.size);
    /* The core folds ASCII, so spellings that differ only there are equal, and must look it. */
    if (speller->flags & KMPX_IGNORE_ASCII_CASE && !speller->details.is_wide) {
        for (size_t at = start; at < bytes->size; at++)
            bytes->data[at] = lower_ascii(bytes->data[at]);
    }
}

/* The ends of a spelling that lie inside a character, as bits. */
enum { JOINED_END = 1, JOINED_START = 2 };

static void add_with_ends(struct speller *speller, kmpx_bytes text, unsigned joined_ends)
{
    struct spellings *const spellings = speller->spellings;
    struct strings *const strings = &spellings->strings;
    const size_t start = strings->bytes.size;
    unsigned lacking = 0;

    put_spelling(speller, text);
    strings_end_one(strings);
    spellings->longest_in_text = max_size(spellings->longest_in_text, text.size);
    if (strings_failed(strings))
        return;
    if (joined_ends & JOINED_START)
        strings->bytes.data[start] = JOINED;
    if (joined_ends & JOINED_END)
        strings->bytes.data[strings->bytes.size - 1] = JOINED;
    for (size_t i = speller->first; i + 1 < strings->count; i++) {
        if (are_equal_bytes(strings_at(strings, i), strings_at(strings, strings->count - 1))) {
            strings_drop_last(strings);
            return;
        }
    }
    spellings->shortest = min_size(spellings->shortest, strings->bytes.size - start);
    spellings->longest = max_size(spellings->longest, strings->bytes.size - start);
    spellings->has_derived |= speller->details.is_derived;
    if (speller->flags & KMPX_TEXT_CHARACTER_OFFSETS)
        speller->details.characters = (uint32_t)count_characters(text.data, text.size, &lacking);
    put_bytes(&spellings->details, &speller->details, sizeof speller->details);
}

/* What was given matches inside characters too, so where joins are marked it is added with each
 * mark that may lie at its ends. */
static void add_spelling(struct speller *speller, kmpx_bytes text)
{
    unsigned most_joined = 0;

    if (speller->view.rules->marks_joins && !speller->details.is_derived)
        most_joined = first_character(text.data, text.size).code_point >= FIRST_JOINER
                          ? JOINED_START | JOINED_END
                          : JOINED_END;
    for (unsigned joined_ends = 0; joined_ends <= most_joined; joined_ends++)
        add_with_ends(speller, text, joined_ends);
}

void put_with_crlf(struct buffer *out, kmpx_bytes text, size_t from)
{
    const uint8_t *const bytes = text.data;

    for (size_t i = 0; i < text.size; i++) {
        if (i >= from && bytes[i] == '\n' && (i == 0 || bytes[i - 1] != '\r'))
            put_byte(out, '\r');
        put_byte(out, bytes[i]);
    }
}

/* A line feed that begins the text stays as it is, or one line end would give two matches. */
static void add_with_line_ends(struct speller *speller, kmpx_bytes text)
{
    if (text.size == 0)
        return;
    add_spelling(speller, text);
    if (!(speller->flags & KMPX_TEXT_CRLF) || !memchr(text.data, '\n', text.size))
        return;
    speller->with_crlf.size = 0;
    put_with_crlf(&speller->with_crlf, text, 1);
    add_spelling(speller, contents(&speller->with_crlf));
}

/* The two cases of a letter can compose differently: there is a j with a caron, but no such J. This
 * takes the text in `form`, and overwrites it. */
static void add_composed_in_case(struct speller *speller, enum letter_case letter_case)
{
    speller->recased.size = 0;
    put_in_case(&speller->recased, contents(&speller->form), letter_case);
    if (speller->recased.failed ||
        are_equal_bytes(contents(&speller->recased), contents(&speller->form)))
        return;
    speller->form.size = 0;
    put_normalized(&speller->form, contents(&speller->recased), COMPOSED);
    if (!are_equal_bytes(contents(&speller->form), contents(&speller->recased)))
        add_with_line_ends(speller, contents(&speller->form));
}

static void add_normal_forms(struct speller *speller, kmpx_bytes pattern)
{
    if (!(speller->flags & KMPX_TEXT_NORMAL_FORMS) || is_ascii(pattern.data, pattern.size))
        return;
    speller->details.is_derived = true;
    for (enum normal_form form = COMPOSED; form <= DECOMPOSED; form++) {
        speller->form.size = 0;
        put_normalized(&speller->form, pattern, form);
        add_with_line_ends(speller, contents(&speller->form));
        /* Lower case composes further than upper, so each starts from the form that it may miss. */
        if (speller->flags & KMPX_TEXT_IGNORE_CASE)
            add_composed_in_case(speller, form == COMPOSED ? LOWER_CASE : UPPER_CASE);
    }
}

/* Most patterns have one spelling, so this spares a long list from being copied as it grows. */
static void reserve_for_patterns(struct spellings *spellings,
                                 const struct spelling_request *request)
{
    size_t size = 0;

    for (size_t i = 0; i < request->count; i++)
        size += request->patterns[i].size;
    buffer_reserve(&spellings->strings.bytes, size);
    buffer_reserve(&spellings->strings.ends, request->count * sizeof(size_t));
    buffer_reserve(&spellings->details, request->count * sizeof(struct spelling));
}

bool spell_patterns(struct spellings *spellings, const struct spelling_request *request,
                    const struct view_rules *rules)
{
    const struct spelling_extras *const extras = &request->extras;
    struct speller speller = {spellings, request->flags, .view.rules = rules};

    spellings_free(spellings);
    spellings->shortest = SIZE_MAX;
    reserve_for_patterns(spellings, request);
    for (uint32_t i = 0; i < request->count; i++) {
        speller.details = (struct spelling){i, .is_wide = extras->are_wide && extras->are_wide[i]};
        speller.first = spellings->strings.count;
        add_with_line_ends(&speller, request->patterns[i]);
        if (extras->aliases)
            add_with_line_ends(&speller, strings_at(extras->aliases, i));
        add_normal_forms(&speller, request->patterns[i]);
    }

    const bool has_failed = speller.form.failed || speller.recased.failed ||
                            speller.with_crlf.failed || strings_failed(&spellings->strings) ||
                            spellings->details.failed;
    view_free(&speller.view);
    buffer_free(&speller.form);
    buffer_free(&speller.recased);
    buffer_free(&speller.with_crlf);
    return !has_failed;
}

void spellings_free(struct spellings *spellings)
{
    strings_free(&spellings->strings);
    buffer_free(&spellings->details);
    *spellings = (struct spellings){0};
}
