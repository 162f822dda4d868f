#include "text/view.h"

#include "text/base/utf8.h"

/*
 * The marks between two code points are, in this order:
 *   - for words, MAY_END if a word may end there;
 *   - for joins, JOINED twice if both are parts of one character, or else APART twice;
 *   - for words, MAY_BEGIN if a word may begin there.
 * A pattern ends with the first half of these and begins with the second. So it matches only
 * between such edges, and two matches side by side share no mark. Bytes that could pass for marks
 * are escaped.
 */
enum { APART = JOINED + 1, MAY_END, MAY_BEGIN, ESCAPE };

/* Four marks, and a character. */
enum { MAX_CONVERTED_SIZE = 4 + MAX_CHARACTER_SIZE };

void set_folding(struct view_rules *rules, enum fold_method method)
{
    rules->folds = method != FOLD_NOTHING;
    rules->folds_rarely = method == FOLD_RARELY;
    for (int32_t code_point = 0;
         rules->folds && !rules->folds_rarely && code_point < TWO_BYTE_CHARACTERS; code_point++)
        rules->folded[code_point] = (uint16_t)fold_case(code_point);
}

void view_begin(struct view *view, uint64_t offset)
{
    buffer_clear(&view->bytes);
    offset_map_reset(&view->map, 0, offset);
    view->previous = INVALID_CODE_POINT;
}

static void put_mark(struct view *view, uint8_t mark)
{
    put_byte(&view->bytes, mark);
    offset_map_add(&view->map, 1, 0, 1);
}

static void put_marks_before(struct view *view, int32_t next)
{
    const struct view_rules *const rules = view->rules;
    const bool is_split =
        rules->splits_cjk && (is_han_or_kana(view->previous) || is_han_or_kana(next));

    if (rules->marks_words && (is_split || !is_word_by(rules->is_word, next)))
        put_mark(view, MAY_END);
    if (rules->marks_joins) {
        const uint8_t mark = is_join(rules, view->previous, next) ? JOINED : APART;

        put_mark(view, mark);
        put_mark(view, mark);
    }
    if (rules->marks_words && (is_split || !is_word_by(rules->is_word, view->previous)))
        put_mark(view, MAY_BEGIN);
    view->previous = next;
}

/* The ideographs and syllables, which make up most of the text that has them, have no case. */
static bool is_caseless_lead(uint8_t byte)
{
    return (byte >= 0xe3 && byte <= 0xe9) || (byte >= 0xeb && byte <= 0xed);
}

/* Returns the size of the character. There is room for it. */
static size_t convert_character(struct view *view, const uint8_t *text, size_t size)
{
    const struct view_rules *const rules = view->rules;
    const struct character character = text[0] <= INT8_MAX ? (struct character){text[0], 1}
                                       : rules->is_bytes ? (struct character){INVALID_CODE_POINT, 1}
                                                         : first_character(text, size);

    if (has_marks(rules))
        put_marks_before(view, character.code_point);

    uint8_t *const out = view->bytes.data + view->bytes.size;
    size_t written = character.size;
    if (rules->folds && !view->has_stopped_folding && character.code_point > INT8_MAX &&
        !is_caseless_lead(text[0])) {
        written = encode_utf8((uint32_t)fold_case(character.code_point), out);
    } else if (has_marks(rules) && text[0] >= JOINED) {
        out[0] = ESCAPE;
        out[1] = (uint8_t)(text[0] - JOINED + 0x80);
        written = 2;
    } else {
        memcpy(out, text, character.size);
    }
    view->bytes.size += written;
    offset_map_add(&view->map, written, character.size, 1);
    return character.size;
}

/* Folds a character of two bytes, unless that would change its size. */
static bool fold_two_bytes(const struct view_rules *rules, const uint8_t *text, uint8_t *out)
{
    const unsigned folded = rules->folded[(text[0] & 0x1f) << 6 | (text[1] & 0x3f)];

    if (folded <= INT8_MAX || folded >= TWO_BYTE_CHARACTERS)
        return false;
    out[0] = (uint8_t)(0xc0 | folded >> 6);
    out[1] = (uint8_t)(0x80 | (folded & 0x3f));
    return true;
}

/* Folds the start of the text in which nothing changes size, and returns its length. */
static size_t fold_in_step(const struct view_rules *rules, const uint8_t *text, size_t size,
                           uint8_t *out)
{
    size_t at = 0;

    while (at < size) {
        const uint8_t byte = text[at];

        if (byte <= INT8_MAX) {
            const size_t run =
                at + 1 < size && text[at + 1] <= INT8_MAX ? ascii_prefix(text + at, size - at) : 1;

            memcpy(out + at, text + at, run);
            at += run;
        } else if (continuations_after(byte) == 1 && at + 1 < size &&
                   is_continuation_byte(text[at + 1])) {
            if (!fold_two_bytes(rules, text + at, out + at))
                break;
            at += 2;
        } else if (is_caseless_lead(byte) || is_continuation_byte(byte)) {
            out[at++] = byte;
        } else {
            break;
        }
    }
    return at;
}

/* A copy of some text, in which twins are being folded. */
struct twin_folder {
    const struct view_rules *rules;
    uint8_t *copy;
    size_t size; /* It is cut short before a twin that folds to another size. */
};

static bool fold_twin(const kmpx_match *match, void *context)
{
    struct twin_folder *const folder = context;
    uint8_t *const twin = folder->copy + (size_t)match->start;
    const size_t size = (size_t)(match->end - match->start);
    uint8_t folded[MAX_CHARACTER_SIZE];

    if (size == 2 && fold_two_bytes(folder->rules, twin, twin))
        return true;
    if (encode_utf8((uint32_t)fold_case(first_character(twin, size).code_point), folded) != size) {
        folder->size = (size_t)match->start;
        return false;
    }
    memcpy(twin, folded, size);
    return true;
}

/* As fold_in_step(), but it folds only the twins. Most text has few, and the core finds them many
 * times faster than a loop can pass over the rest. */
static size_t fold_twins(const struct view_rules *rules, const uint8_t *text, size_t size,
                         uint8_t *out)
{
    struct twin_folder folder = {rules, memcpy(out, text, size), size};

    kmpx_for_each(rules->twin_finder, text, size, fold_twin, &folder);
    return folder.size;
}

static bool has_kelvin_or_long_s(kmpx_bytes text)
{
    return kmpx_memmem(text.data, text.size, "\xe2\x84\xaa", 3) ||
           kmpx_memmem(text.data, text.size, "\xc5\xbf", 2);
}

kmpx_bytes view_convert(struct view *view, kmpx_bytes text, bool is_last)
{
    const struct view_rules *const rules = view->rules;
    const uint8_t *const bytes = text.data;

    if (!has_marks(rules) && (view->has_stopped_folding || is_ascii(bytes, text.size) ||
                              (rules->folds_rarely && !has_kelvin_or_long_s(text)))) {
        offset_map_add(&view->map, 1, 1, text.size);
        return text;
    }

    COUNT_WORK(text.size);
    view->bytes.size = 0;
    for (size_t at = 0;
         at < text.size && buffer_reserve(&view->bytes, text.size - at + MAX_CONVERTED_SIZE);) {
        if (!rules->folds_rarely && !has_marks(rules)) {
            uint8_t *const out = view->bytes.data + view->bytes.size;
            /* Twins are tried once, since each try copies all that is left. */
            const size_t run = rules->twin_finder && at == 0
                                   ? fold_twins(rules, bytes, text.size, out)
                                   : fold_in_step(rules, bytes + at, text.size - at, out);

            offset_map_add(&view->map, 1, 1, run);
            view->bytes.size += run;
            at += run;
        }
        if (at < text.size)
            at += convert_character(view, bytes + at, text.size - at);
    }
    if (is_last && rules->marks_words)
        put_mark(view, MAY_END);
    if (is_last && rules->marks_joins)
        put_mark(view, APART);
    return (kmpx_bytes){view->bytes.data, view->bytes.size};
}

void put_in_view(struct buffer *out, struct view *view, kmpx_bytes pattern)
{
    view_begin(view, 0);

    const kmpx_bytes converted = view_convert(view, pattern, true);
    const uint8_t *const bytes = converted.data;
    const size_t skipped =
        (size_t)(view->rules->marks_words && converted.size > 0 && bytes[0] == MAY_END) +
        view->rules->marks_joins;

    out->failed |= view_failed(view);
    if (converted.size > skipped)
        put_bytes(out, bytes + skipped, converted.size - skipped);
}

void put_folded(struct buffer *out, const struct view_rules *rules, kmpx_bytes text)
{
    const uint8_t *const bytes = text.data;

    for (size_t at = 0;
         at < text.size && buffer_reserve(out, text.size - at + MAX_CHARACTER_SIZE);) {
        const size_t run = fold_in_step(rules, bytes + at, text.size - at, out->data + out->size);

        out->size += run;
        at += run;
        if (at == text.size)
            break;

        const struct character next = first_character(bytes + at, text.size - at);
        if (next.code_point == INVALID_CODE_POINT)
            put_byte(out, bytes[at]);
        else
            out->size += encode_utf8((uint32_t)fold_case(next.code_point), out->data + out->size);
        at += next.size;
    }
}

void view_free(struct view *view)
{
    buffer_free(&view->bytes);
    buffer_free(&view->map.groups);
}
