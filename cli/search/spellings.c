#include "search/spellings.h"

#include "support/number.h"
#include "support/unicode.h"
#include "support/utf8.h"

#include <ctype.h>

struct speller {
    struct spellings *spellings;
    struct view view;
    struct buffer form, recased, with_crlf;
    bool ignores_case;
    uint32_t pattern;
    size_t first; /* The index of the pattern's first spelling. */
};

static void add_spelling(struct speller *speller, kmpx_bytes text, bool is_wide)
{
    struct spellings *const spellings = speller->spellings;
    struct strings *const strings = &spellings->strings;
    const struct spelling origin = {speller->pattern, is_wide};
    const size_t start = strings->bytes.size;

    if (changes_text(speller->view.rules))
        put_in_view(&strings->bytes, &speller->view, text);
    else
        put_bytes(&strings->bytes, text.data, text.size);
    /* The matcher folds ASCII, so two spellings that differ only there would both match. */
    for (size_t at = start; speller->ignores_case && at < strings->bytes.size; at++)
        strings->bytes.data[at] = (uint8_t)tolower(strings->bytes.data[at]);
    strings_end_one(strings);
    spellings->longest_in_text = max_size(spellings->longest_in_text, text.size);
    if (strings_failed(strings))
        return;
    for (size_t i = speller->first; i + 1 < strings->count; i++) {
        if (are_equal_bytes(strings_at(strings, i), strings_at(strings, strings->count - 1))) {
            strings_drop_last(strings);
            return;
        }
    }
    put_bytes(&spellings->origins, &origin, sizeof origin);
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
    add_spelling(speller, text, false);
    if (!memchr(text.data, '\n', text.size))
        return;
    speller->with_crlf.size = 0;
    put_with_crlf(&speller->with_crlf, text, 1);
    add_spelling(speller, contents(&speller->with_crlf), false);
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

static void add_text(struct speller *speller, kmpx_bytes pattern)
{
    add_with_line_ends(speller, pattern);
    if (is_ascii(pattern.data, pattern.size))
        return;
    for (enum normal_form form = COMPOSED; form <= DECOMPOSED; form++) {
        speller->form.size = 0;
        put_normalized(&speller->form, pattern, form);
        add_with_line_ends(speller, contents(&speller->form));
        /* Lower case composes further than upper, so each starts from the form that it may miss. */
        if (speller->ignores_case)
            add_composed_in_case(speller, form == COMPOSED ? LOWER_CASE : UPPER_CASE);
    }
}

static void add_bytes(struct speller *speller, kmpx_bytes pattern, bool is_wide)
{
    add_spelling(speller, pattern, false);
    if (!is_wide)
        return;
    speller->form.size = 0;
    put_as_utf16le(&speller->form, pattern);
    /* A wide letter begins with the narrow one, and is one occurrence, not two. */
    if (speller->form.size < pattern.size ||
        memcmp(speller->form.data, pattern.data, pattern.size) != 0)
        add_spelling(speller, contents(&speller->form), true);
}

bool spell_patterns(struct spellings *spellings, const struct strings *patterns,
                    const struct spelling_options *options, const struct view_rules *rules)
{
    struct speller speller = {spellings, .view.rules = rules,
                              .ignores_case = options->is_text && options->ignores_case};

    for (; speller.pattern < patterns->count; speller.pattern++) {
        speller.first = spellings->strings.count;
        if (options->is_text)
            add_text(&speller, strings_at(patterns, speller.pattern));
        else
            add_bytes(&speller, strings_at(patterns, speller.pattern), options->is_wide);
        if (options->aliases)
            add_with_line_ends(&speller, strings_at(options->aliases, speller.pattern));
    }

    const bool has_failed = speller.form.failed || speller.recased.failed ||
                            speller.with_crlf.failed || strings_failed(&spellings->strings) ||
                            spellings->origins.failed;
    view_free(&speller.view);
    buffer_free(&speller.form);
    buffer_free(&speller.recased);
    buffer_free(&speller.with_crlf);
    return !has_failed;
}

void spellings_free(struct spellings *spellings)
{
    strings_free(&spellings->strings);
    buffer_free(&spellings->origins);
    spellings->longest_in_text = 0;
}
