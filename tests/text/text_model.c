#include "text_model.h"

#include "support/check.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* A character. A byte that is not UTF-8 has the negative of its value. */
struct symbol {
    int32_t value;
    size_t size;
};

static struct symbol symbol_at(const struct text_model *model, const uint8_t *bytes, size_t size)
{
    if (bytes[0] < 0x80)
        return (struct symbol){bytes[0], 1};

    int32_t value = 0;
    const utf8proc_ssize_t used =
        model->is_bytes ? 0 : utf8proc_iterate(bytes, (utf8proc_ssize_t)size, &value);
    return used > 0 ? (struct symbol){value, (size_t)used} : (struct symbol){-bytes[0], 1};
}

/* By way of upper case, where the library goes by the table of foldings. Turkish has the two
 * letters for which that differs. */
static int32_t folded(const struct text_model *model, int32_t value)
{
    if (value < 0x80)
        return model->folds_ascii && value >= 'A' && value <= 'Z' ? value + 'a' - 'A' : value;
    return !model->folds_all || value == 0x130 || value == 0x131
               ? value
               : utf8proc_tolower(utf8proc_toupper(value));
}

/* Returns how much of the spelling agrees with the text from `*at`, which moves past as much. */
static size_t agreement(const struct text_model *model, const struct model_spelling *spelling,
                        const uint8_t *text, size_t size, size_t *at)
{
    size_t agreed = 0;

    while (agreed < spelling->size && *at < size) {
        const struct symbol wanted =
            symbol_at(model, spelling->bytes + agreed, spelling->size - agreed);
        const struct symbol seen = symbol_at(model, text + *at, size - *at);

        if (folded(model, wanted.value) != folded(model, seen.value))
            break;
        agreed += wanted.size;
        *at += seen.size;
    }
    return agreed;
}

/* ---- Spellings ---- */

static void add_spelling(struct text_model *model, uint32_t pattern, kmpx_bytes text, bool as_crlf)
{
    const uint8_t *const bytes = text.data;
    struct model_spelling added = {allocate(text.size, 2), 0, pattern, model->is_deriving};

    for (size_t i = 0; i < text.size; i++) {
        if (as_crlf && i > 0 && bytes[i] == '\n' && bytes[i - 1] != '\r')
            added.bytes[added.size++] = '\r';
        added.bytes[added.size++] = bytes[i];
    }
    for (size_t i = model->spelling_count; i-- > 0 && model->spellings[i].pattern == pattern;) {
        size_t at = 0;

        if (agreement(model, &model->spellings[i], added.bytes, added.size, &at) ==
                model->spellings[i].size &&
            at == added.size) {
            free(added.bytes);
            return;
        }
    }
    CHECK(model->spelling_count < MAX_SPELLINGS);
    model->spellings[model->spelling_count++] = added;
}

static void add_form(struct text_model *model, uint32_t pattern, kmpx_bytes text)
{
    add_spelling(model, pattern, text, false);
    if (model->of->flags & KMPX_TEXT_CRLF)
        add_spelling(model, pattern, text, true);
}

enum { MAX_FORM_SIZE = 4096 };

struct form {
    uint8_t bytes[MAX_FORM_SIZE];
    size_t size;
};

static kmpx_bytes bytes_of(const struct form *form)
{
    return (kmpx_bytes){form->bytes, form->size};
}

static void append_symbol(struct form *form, int32_t value)
{
    CHECK(form->size + 4 <= MAX_FORM_SIZE);
    if (value < 0)
        form->bytes[form->size++] = (uint8_t)-value;
    else
        form->size += (size_t)utf8proc_encode_char(value, form->bytes + form->size);
}

/* What utf8proc refuses or mishandles passes through it as a private character, which is inert. */
static void normalize(const struct text_model *model, kmpx_bytes text, utf8proc_option_t option,
                      struct form *out)
{
    enum { O_YAE = 0x11a7, STAND_IN = 0x10f100 };
    struct form safe = {.size = 0};
    uint8_t *normal = NULL;

    for (size_t at = 0; at < text.size;) {
        const struct symbol next =
            symbol_at(model, (const uint8_t *)text.data + at, text.size - at);

        append_symbol(&safe, next.value == O_YAE ? STAND_IN
                             : next.value < 0    ? STAND_IN + next.value
                                                 : next.value);
        at += next.size;
    }

    const utf8proc_ssize_t size =
        utf8proc_map(safe.bytes, (utf8proc_ssize_t)safe.size, &normal, UTF8PROC_STABLE | option);
    CHECK(size > 0);
    out->size = 0;
    for (size_t at = 0; at < (size_t)size;) {
        const struct symbol next = symbol_at(model, normal + at, (size_t)size - at);
        const bool stands_in = next.value > STAND_IN - 0x100 && next.value < STAND_IN;

        append_symbol(out, next.value == STAND_IN ? O_YAE
                           : stands_in            ? next.value - STAND_IN
                                                  : next.value);
        at += next.size;
    }
    free(normal);
}

static void add_normal_form(struct text_model *model, uint32_t pattern, utf8proc_option_t option)
{
    struct form form = {.size = 0}, recased = {.size = 0};

    normalize(model, model->of->patterns[pattern], option, &form);
    add_form(model, pattern, bytes_of(&form));
    if (!model->folds_all)
        return;
    for (size_t at = 0; at < form.size;) {
        const struct symbol next = symbol_at(model, form.bytes + at, form.size - at);
        const int32_t lower = folded(model, next.value);
        const int32_t upper = lower < 0 ? lower : utf8proc_toupper(lower);

        append_symbol(&recased, option == UTF8PROC_DECOMPOSE && folded(model, upper) == lower
                                    ? upper
                                    : lower);
        at += next.size;
    }
    normalize(model, bytes_of(&recased), UTF8PROC_COMPOSE, &form);
    add_form(model, pattern, bytes_of(&form));
}

static void count_units(struct text_model *model)
{
    const uint8_t *const text = model->of->text.data;
    const bool counts_characters =
        !model->is_bytes && model->of->flags & KMPX_TEXT_CHARACTER_OFFSETS;
    int due = 0;

    model->units_before = allocate(model->of->text.size + 1, sizeof(size_t));
    for (size_t at = 0; at < model->of->text.size; at++) {
        const uint8_t byte = text[at];
        const bool continues = counts_characters && due > 0 && byte >= 0x80 && byte < 0xc0;

        due = continues     ? due - 1
              : byte > 0xf4 ? 0
                            : (byte >= 0xc2) + (byte >= 0xe0) + (byte >= 0xf0);
        model->units_before[at + 1] = model->units_before[at] + !continues;
    }
}

void open_text_model(struct text_model *model, const struct text_case *of)
{
    model->of = of;
    model->is_bytes = of->flags & KMPX_TEXT_BYTES;
    model->folds_ascii = of->flags & (KMPX_IGNORE_ASCII_CASE | KMPX_TEXT_IGNORE_CASE);
    model->folds_all = of->flags & KMPX_TEXT_IGNORE_CASE;
    model->wants_words = of->flags & (KMPX_TEXT_WORDS | KMPX_TEXT_WORDS_CJK);
    model->splits_cjk = of->flags & KMPX_TEXT_WORDS_CJK;
    model->drops_overlaps = of->flags & (KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST);
    model->spelling_count = 0;
    for (uint32_t i = 0; i < of->count; i++) {
        model->is_deriving = false;
        add_form(model, i, of->patterns[i]);
        if (of->has_aliases && of->aliases[i].size > 0)
            add_form(model, i, of->aliases[i]);
        model->is_deriving = true;
        if (of->flags & KMPX_TEXT_NORMAL_FORMS && !model->is_bytes) {
            add_normal_form(model, i, UTF8PROC_COMPOSE);
            add_normal_form(model, i, UTF8PROC_DECOMPOSE);
        }
    }
    count_units(model);
}

void close_text_model(struct text_model *model)
{
    for (size_t i = 0; i < model->spelling_count; i++)
        free(model->spellings[i].bytes);
    free(model->units_before);
}

/* ---- Matches ---- */

static int32_t value_after(const struct text_model *model, size_t at)
{
    const kmpx_bytes text = model->of->text;

    return at < text.size ? symbol_at(model, (const uint8_t *)text.data + at, text.size - at).value
                          : ' ';
}

static int32_t value_before(const struct text_model *model, size_t at)
{
    for (size_t size = 1; size <= at && size <= 4; size++) {
        const struct symbol last =
            symbol_at(model, (const uint8_t *)model->of->text.data + at - size, size);

        if (last.value >= 0 && last.size == size)
            return last.value;
    }
    return '\n';
}

static bool is_in_word(int32_t value)
{
    const char *const category = value < 0 ? "Cn" : utf8proc_category_string(value);

    return value == '_' || category[0] == 'L' || category[0] == 'M' ||
           (category[0] == 'N' && category[1] != 'o');
}

/* Right for the characters that random cases hold, which come from the main blocks. */
static bool is_cjk(int32_t value)
{
    return (value >= 0x3041 && value <= 0x30ff) || (value >= 0x4e00 && value <= 0x9fff) ||
           (value >= 0x20000 && value <= 0x3ffff);
}

static bool is_edge(const struct text_model *model, int32_t outside, int32_t inside)
{
    return !is_in_word(outside) || (model->splits_cjk && (is_cjk(outside) || is_cjk(inside)));
}

/* Right for the characters that random cases hold, which have no vowel sign in two parts. */
static bool is_inside_character(const struct text_model *model, size_t at)
{
    const int32_t before = value_before(model, at), after = folded(model, value_after(model, at));
    const bool is_initial = before >= 0x1100 && before <= 0x1112;
    const bool is_open = (before >= 0x1161 && before <= 0x1175) ||
                         (before >= 0xac00 && before <= 0xd7a3 && (before - 0xac00) % 28 == 0);

    return (before >= ' ' && after > 0 && utf8proc_get_property(after)->combining_class > 0) ||
           (is_initial && after >= 0x1161 && after <= 0x1175) ||
           (is_open && after >= 0x11a8 && after <= 0x11c2);
}

static int32_t unit_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static bool passes_as_wide(const struct text_model *model, const struct model_spelling *spelling,
                           size_t start, size_t end)
{
    const uint8_t *const text = model->of->text.data;
    const int32_t before = start >= 2 ? unit_at(text + start - 2) : ' ';
    const int32_t after = end + 2 <= model->of->text.size ? unit_at(text + end) : ' ';

    for (size_t i = 0; i < spelling->size; i += 2) {
        if (unit_at(spelling->bytes + i) >= 0x80 &&
            unit_at(spelling->bytes + i) != unit_at(text + start + i))
            return false;
    }
    return !model->wants_words ||
           !((before < 0x700 && is_in_word(before)) || (after < 0x700 && is_in_word(after)));
}

/* Returns the end of the match, or 0 if there is none. */
static size_t match_at(const struct text_model *model, const struct model_spelling *spelling,
                       size_t start)
{
    size_t end = start;

    if (agreement(model, spelling, model->of->text.data, model->of->text.size, &end) <
        spelling->size)
        return 0;
    if (spelling->is_derived &&
        (is_inside_character(model, start) || is_inside_character(model, end)))
        return 0;
    if (model->of->has_wide && model->of->are_wide[spelling->pattern])
        return passes_as_wide(model, spelling, start, end) ? end : 0;
    return !model->wants_words ||
                   (is_edge(model, value_before(model, start), value_after(model, start)) &&
                    is_edge(model, value_after(model, end), value_before(model, end)))
               ? end
               : 0;
}

struct match_list model_text_matches(const struct text_model *model, size_t from, size_t until)
{
    struct match_list list = {allocate(0, sizeof(kmpx_match)), 0};
    size_t capacity = 0;

    for (size_t start = from; start < until && start < model->of->text.size;) {
        const size_t first = list.count;

        if (capacity < first + model->spelling_count) {
            capacity = 2 * (first + model->spelling_count);
            list.matches = realloc(list.matches, capacity * sizeof(kmpx_match)); // NOLINT
            CHECK(list.matches != NULL);
        }
        for (size_t i = 0; i < model->spelling_count; i++) {
            const kmpx_match match = {start, match_at(model, &model->spellings[i], start),
                                      model->spellings[i].pattern};

            if (match.end == 0)
                continue;
            if (list.count == first || !model->drops_overlaps)
                list.matches[list.count++] = match;
            else if (!(model->of->flags & KMPX_LEFTMOST_FIRST) &&
                     match.end > list.matches[first].end)
                list.matches[first] = match;
        }
        start = model->drops_overlaps && list.count > first ? (size_t)list.matches[first].end
                                                            : start + 1;
    }
    return list;
}

size_t model_tail_start(const struct text_model *model, size_t size)
{
    const uint8_t *const text = model->of->text.data;
    size_t longest = 0;

    for (size_t i = 0; i < model->spelling_count; i++)
        longest = longest > model->spellings[i].size ? longest : model->spellings[i].size;
    for (size_t start = size > 3 * longest + 3 ? size - 3 * longest - 3 : 0; start < size;
         start++) {
        for (size_t i = 0; i < model->spelling_count; i++) {
            const bool is_wide =
                model->of->has_wide && model->of->are_wide[model->spellings[i].pattern];
            size_t at = start;

            agreement(model, &model->spellings[i], text, size, &at);
            /* A wide match waits for both bytes of the unit after it. */
            if (at == size || (is_wide && at + 1 == size))
                return start;
        }
    }
    return size;
}
