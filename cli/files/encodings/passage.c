#include "files/encodings/passage.h"

#include "files/encodings/encoding.h"
#include "text/base/utf8.h"

#include <ctype.h>

static bool is_binary_control(uint8_t byte)
{
    return byte > 0 && byte < ' ' && (byte < '\t' || byte > '\r') && byte != '\032' &&
           byte != '\033';
}

bool has_binary_control(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (is_binary_control(bytes[i]))
            return true;
    }
    return false;
}

bool has_stray_nul(const uint8_t *bytes, size_t size, bool is_whole)
{
    /* Wide text, and most numbers in binary data, have shorter runs. */
    enum { MIN_HOLE_SIZE = 8 };
    size_t run = 0;

    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0 && run > 0 && run < MIN_HOLE_SIZE)
            return true;
        run = bytes[i] == 0 ? run + 1 : 0;
    }
    return is_whole && run > 0 && run < MIN_HOLE_SIZE;
}

size_t passage_start(const uint8_t *text, size_t at)
{
    size_t start = at;

    while (start > 0 && at - start < PASSAGE_LEAD && text[start - 1] <= INT8_MAX &&
           !ends_passage(text[start - 1]))
        start--;
    return start;
}

struct passage passage_at(const uint8_t *text, size_t size, size_t at)
{
    const size_t start = passage_start(text, at);
    size_t end = at, gap = 0;
    bool is_second = false;

    for (; end < size && !ends_passage(text[end]) && gap < PASSAGE_GAP; end++) {
        gap = text[end] <= INT8_MAX ? gap + 1 : 0;
        /* No character of several bytes has one below '0', so a long line is best cut there.
         * Failing that, it is cut between pairs. */
        if ((end - start >= MAX_PASSAGE_SIZE - 1 && !is_second) ||
            (end - start > MAX_PASSAGE_SIZE / 2 && text[end] < '0'))
            return (struct passage){text + start, end - start, .is_cut = true};
        is_second = !is_second && text[end] > INT8_MAX;
    }
    return (struct passage){text + start, end - start, .is_open = end == size,
                            .is_binary = (start > 0 && is_binary_control(text[start - 1])) ||
                                         (end < size && is_binary_control(text[end]))};
}

/* ---- UTF-8 by chance ---- */

enum alphabet { RARE, SIGNS, LATIN, GREEK, CYRILLIC, ARMENIAN, HEBREW, ARABIC, LONG_FORMS };

/* Chinese and Korean pass for characters of two bytes, from all over their range. The common longer
 * forms seldom come about by chance. */
static enum alphabet alphabet_of(int32_t code_point)
{
    static const struct {
        int32_t first, last;
        enum alphabet alphabet;
    } ranges[] = {
        {0xa0, 0xbf, SIGNS},          {0xc0, 0x17f, LATIN},          {0x1a0, 0x1b0, LATIN},
        {0x218, 0x21b, LATIN},        {0x300, 0x328, LATIN},         {0x386, 0x3ce, GREEK},
        {0x400, 0x45f, CYRILLIC},     {0x490, 0x491, CYRILLIC},      {0x531, 0x587, ARMENIAN},
        {0x5d0, 0x5ea, HEBREW},       {0x60c, 0x6d3, ARABIC},        {0x900, 0x137f, LONG_FORMS},
        {0x1780, 0x17ff, LONG_FORMS}, {0x1e00, 0x27bf, LONG_FORMS},  {0x3000, 0x33ff, LONG_FORMS},
        {0x4e00, 0xd7a3, LONG_FORMS}, {0xfe00, 0x3ffff, LONG_FORMS},
    };

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code_point >= ranges[i].first && code_point <= ranges[i].last)
            return ranges[i].alphabet;
    }
    return RARE;
}

/* Judges the characters beyond ASCII from `*at` on, which are valid, and moves past them. */
static bool is_sound_run(const uint8_t *text, size_t size, size_t *at)
{
    /* Two letters of one alphabet are still often a Chinese word: 小写 passes for Сд. */
    enum { MIN_WORD_LENGTH = 3 };
    const bool follows_letter = *at > 0 && isalpha(text[*at - 1]);
    size_t counts[LONG_FORMS + 1] = {0}, length = 0;

    for (; *at < size && text[*at] > INT8_MAX; length++) {
        const struct character next = first_character(text + *at, size - *at);

        counts[alphabet_of(next.code_point)]++;
        *at += next.size;
    }
    if (counts[LONG_FORMS] > 0 || (length == 1 && counts[RARE] == 0))
        return true;
    if (counts[LATIN] == length)
        return follows_letter || (*at < size && isalpha(text[*at]));
    for (enum alphabet alphabet = GREEK; alphabet <= ARABIC; alphabet++) {
        if (counts[alphabet] >= MIN_WORD_LENGTH && counts[alphabet] + counts[SIGNS] == length)
            return true;
    }
    return false;
}

bool is_sound_utf8(const struct passage *passage)
{
    const uint8_t *const text = passage->data;
    const size_t size =
        passage->size -
        (passage->is_open || passage->is_cut ? unfinished_tail(text, passage->size) : 0);
    size_t runs = 0, sound_runs = 0;

    if (utf8_prefix(text, size) < size)
        return false;
    for (size_t at = ascii_prefix(text, size); at < size;
         at += ascii_prefix(text + at, size - at)) {
        runs++;
        sound_runs += is_sound_run(text, size, &at);
    }
    return 2 * sound_runs > runs;
}

bool has_sound_utf8(const uint8_t *sample, size_t size)
{
    for (size_t at = ascii_prefix(sample, size); at < size;
         at += ascii_prefix(sample + at, size - at)) {
        const struct passage passage = passage_at(sample, size, at);

        if (is_sound_utf8(&passage))
            return true;
        at = (size_t)(passage.data - sample) + passage.size;
    }
    return false;
}

/* ---- Little evidence ---- */

bool is_well_evidenced(const uint8_t *sample, size_t size)
{
    /* About 100 different ideographs, or 400 letters. A word that is repeated adds nothing. */
    enum { MIN_DIFFERENT_PAIRS = 192 };
    uint8_t seen[(INT8_MAX + 1) * (UINT8_MAX + 1) / 8] = {0};
    size_t pairs = 0;

    for (size_t i = 0; i + 1 < size && pairs < MIN_DIFFERENT_PAIRS; i++) {
        if (sample[i] <= INT8_MAX)
            continue;
        const unsigned pair = (sample[i] & 0x7fU) << 8 | sample[i + 1];
        pairs += !(seen[pair / 8] >> pair % 8 & 1);
        seen[pair / 8] |= (uint8_t)(1U << pair % 8);
    }
    return pairs == MIN_DIFFERENT_PAIRS;
}

void mark_second_bytes(const uint8_t *sample, size_t size, bool *seconds)
{
    for (size_t at = 0; at < size; at++) {
        const size_t start = at;
        size_t odd_pairs = 0, high_pairs = 0;

        /* An accented letter and a plain one are a pair too, but an everyday one. The leads up to
         * 0x90 are those of kana and common kanji, and rare in Western text. */
        for (; at + 1 < size && is_first_byte(sample[at], false) && is_second_byte(sample[at + 1]);
             at += 2) {
            high_pairs += sample[at + 1] > INT8_MAX;
            odd_pairs += sample[at] <= 0x90 ||
                         (sample[at + 1] <= INT8_MAX && !isalpha(sample[at + 1])) ||
                         (at > start && sample[at] >= 0xa4 && sample[at] < 0xc0);
        }
        for (size_t i = start + 1; odd_pairs + high_pairs > 0 && i < at; i += 2) {
            if (sample[i] <= INT8_MAX)
                seconds[sample[i]] = true;
        }
    }
}
