#include "text_cases.h"

#include "support/check.h"

#include <string.h>

enum { MAX_KIN = 6, MAX_LETTERS = 4, MAX_LENGTH = 24, MAX_STRING_SIZE = 10 * MAX_LENGTH };

/* The strings of a row are the same under some flag, or look as if they might be. */
static const char *const kin[][MAX_KIN] = {
    {"a", "A"},
    {" "},
    {"-", "_", "7", "\u00b2"},
    {"k", "K", "\u212a"},
    {"s", "S", "\u017f"},
    {"\n", "\r\n", "\r"},
    {"\u044f", "\u042f"},
    {"\u0432", "\u0412", "\u1c80"},
    {"\u2c65", "\u023a"},
    {"\u00df", "\u1e9e", "ss"},
    {"\u03c3", "\u03c2", "\u03a3"},
    {"i", "I", "\u0130", "\u0131"},
    {"\U00010428", "\U00010400"},
    {"\u00e9", "e\u0301", "\u00c9", "E\u0301", "e"},
    {"\u00e5", "\u00c5", "\u212b", "a\u030a"},
    {"\u01f0", "j\u030c", "J\u030c"},
    {"\u0323\u0307", "\u0307\u0323", "\u0301"},
    {"\uac00", "\u1100\u1161", "\uac00\u11a7", "\u1100\u1161\u11a7", "\uac01", "\u11a7"},
    {"\u00ea", "e\u0302", "\u1ebf", "e\u0302\u0301", "\u00ea\u0301", "\u0344"},
    {"\ud558", "\u1112\u1161", "\u1112\u1161\u11ab", "\u1112", "\u1161", "\u11ab"},
    {"\u1fb3", "\u03b1\u0345", "\u03b1\u03b9", "\u03ac", "\u03b1\u0301", "\u0345"},
    {"\u4e2d", "\U00020000", "\u3002"},
    {"\u304c", "\u304b\u3099", "\u30fb"},
    {"\xed\xa0\x80", "\xed\xbf\xbf"},
};

/* None is UTF-8. Some are the start of a character above, and some are the view's own marks. */
static const char *const broken[] = {
    "\x80", "\xc5", "\xe2\x84", "\xf0\x90\x90", "\xc0\xaf",         "\xfd", "\xe0\x80\x80",
    "\xfe", "\xff", "\xff\x80", "\xed",         "\xf4\x90\x80\x80", "\xfb", "\xfc"};

/* The halves of these units are letters of either case, or are not part of a word. */
static const char wide_kin[][2][2] = {
    {{'a', 0}, {'A', 0}}, {{'a', 4}, {'A', 4}}, {{' ', 0}, {0, 'a'}}, {{'-', 'N'}, {'-', 'n'}}};

/* A pattern, as indexes into the case's few letters. */
struct word {
    size_t letters[MAX_LENGTH], length;
};

struct maker {
    chooser choose;
    size_t rows[MAX_LETTERS], letter_count;
    bool is_bytes;
};

unsigned flag_combination(size_t index)
{
    return (unsigned)((index & 7) | (index >> 3) * KMPX_TEXT_IGNORE_CASE);
}

static size_t put(uint8_t *out, const char *string)
{
    size_t size = 0;

    for (; string[size]; size++)
        out[size] = (uint8_t)string[size];
    return size;
}

/* Unless it `varies`, each letter is the first of its kin. */
static size_t spell(const struct maker *maker, const struct word *word, bool is_wide, bool varies,
                    uint8_t *out)
{
    size_t size = 0;

    for (size_t i = 0; i < word->length; i++) {
        const size_t row = maker->rows[word->letters[i]];
        size_t choices = 1;

        while (varies && choices < MAX_KIN && kin[row][choices])
            choices++;
        if (is_wide) {
            memcpy(out + size, wide_kin[row % COUNT_OF(wide_kin)][varies && maker->choose(2)], 2);
            size += 2;
        } else if (maker->is_bytes && row >= COUNT_OF(kin) - COUNT_OF(broken)) {
            size += put(out + size, broken[COUNT_OF(kin) - 1 - row]);
        } else {
            size += put(out + size, kin[row][choices > 1 ? maker->choose(choices) : 0]);
        }
    }
    return size;
}

static struct word choose_word(const struct maker *maker, size_t max_length)
{
    struct word word = {.length = 1 + maker->choose(max_length)};

    for (size_t i = 0; i < word.length; i++)
        word.letters[i] = maker->choose(maker->letter_count);
    return word;
}

static kmpx_bytes make_text(const struct maker *maker, const struct text_case *made,
                            const struct word *words, size_t most)
{
    static uint8_t text[MAX_CASE_TEXT + 2 * MAX_STRING_SIZE];
    const chooser choose = maker->choose;
    const bool has_gaps = most > 100 && choose(2);
    size_t size = 0;

    CHECK(most <= MAX_CASE_TEXT);
    while (size < most) {
        const size_t kind = choose(10), index = made->count ? choose(made->count) : 0;

        if (kind < 4 && made->count > 0) {
            size += spell(maker, &words[index], made->are_wide[index], kind < 2, text + size);
        } else if (kind < 6) {
            const struct word word = choose_word(maker, 2);

            size += spell(maker, &word, made->has_wide && kind == 5, true, text + size);
        } else if (kind < 8) {
            text[size++] = ' ';
        } else if (kind == 8) {
            size += put(text + size, choose(2) ? broken[choose(COUNT_OF(broken))]
                                               : kin[choose(COUNT_OF(kin))][0]);
        } else if (has_gaps) {
            /* A stretch that the search may skip. */
            const char *const filler = choose(2) ? "." : "\u0416";

            for (size_t left = choose(250); left > 0 && size < most; left--)
                size += put(text + size, filler);
        } else {
            text[size++] = '.';
        }
    }
    return (kmpx_bytes){text, most};
}

const struct text_case *make_text_case(chooser choose, unsigned flags, size_t text_size)
{
    static struct text_case made;
    static uint8_t strings[MAX_CASE_PATTERNS][2][MAX_STRING_SIZE];
    static struct word words[MAX_CASE_PATTERNS];
    struct maker maker = {choose, .letter_count = 1 + choose(MAX_LETTERS),
                          .is_bytes = flags & KMPX_TEXT_BYTES};
    const bool nests = choose(4) == 0, varies = choose(2);
    const size_t max_length = choose(6) == 0 ? MAX_LENGTH : 4;

    for (size_t i = 0; i < MAX_LETTERS; i++)
        maker.rows[i] = choose(choose(3) ? COUNT_OF(kin) : 4);
    made = (struct text_case){.flags = flags};
    made.count = nests ? 20 + choose(20) : choose(2) ? 1 : choose(7);
    made.has_wide = maker.is_bytes && !(flags & KMPX_TEXT_CRLF) && choose(2);
    made.has_aliases = !made.has_wide && choose(6) == 0;
    for (size_t i = 0; i < made.count; i++) {
        words[i] = choose_word(&maker, max_length);
        if (nests && i > 0 && choose(8) > 0) {
            /* A tail of the first word, so that many matches end together. */
            words[i].length = 1 + choose(words[0].length);
            memcpy(words[i].letters, words[0].letters + words[0].length - words[i].length,
                   words[i].length * sizeof(size_t));
        }
        made.are_wide[i] = made.has_wide && choose(2);
        made.patterns[i] = (kmpx_bytes){
            strings[i][0], spell(&maker, &words[i], made.are_wide[i], varies, strings[i][0])};
        if (made.has_aliases && choose(2))
            made.aliases[i] =
                (kmpx_bytes){strings[i][1], spell(&maker, &words[i], false, true, strings[i][1])};
    }
    made.text = make_text(&maker, &made, words, text_size);
    return &made;
}
