/*
 * Almost any two letters are also an ideograph, and a digit and a tab are a letter of Devanagari.
 * So a wide reading must be text, and must also be likelier than the narrow one.
 */
#include "encodings/wide.h"

#include "display/glyph.h"
#include "encodings/bytes.h"
#include "support/number.h"
#include "support/utf16.h"
#include "text/base/utf8.h"

enum {
    /* With fewer characters and no blank, any bytes can pass for ideographs. */
    MIN_IDEOGRAPHIC_UNITS = 8,
    /* So short a head may be wide text with no NUL, and yet valid UTF-8. */
    SHORT_HEAD_SIZE = 256,
    /* Text may have one stray control in this many characters, and has a blank in as many. */
    RARITY = 64,
    /* It may have this many more among its first. */
    MAX_EARLY_FAULTS = 4,
    /* Blanks tell the byte order best: swapped, they are characters that nobody uses. */
    BLANK_WEIGHT = 8
};

static bool is_text_ascii(uint32_t unit)
{
    return (unit >= ' ' && unit <= '~') || (unit >= '\t' && unit <= '\r') || unit == '\033';
}

/* Greek to Thai. The high byte is a control. */
static bool is_other_alphabet(uint32_t unit)
{
    return (unit >= 0x370 && unit < 0x700) || (unit >= 0x900 && unit < 0x980) ||
           (unit >= 0xe00 && unit < 0xe60);
}

static bool is_kana(uint32_t unit)
{
    return unit >= 0x3041 && unit < 0x3100;
}

static bool is_ideograph(uint32_t unit)
{
    return unit >= 0x4e00 && unit < 0xa000;
}

static bool is_hangul(uint32_t unit)
{
    return unit >= 0xac00 && unit < 0xd7a4;
}

/* Those, Vietnamese, punctuation and emoji. */
static bool is_common(uint32_t unit)
{
    return is_ideograph(unit) || is_hangul(unit) || (unit >= 0x1ea0 && unit < 0x1f00) ||
           (unit >= 0x2010 && unit < 0x2020) || unit == 0x2026 ||
           (unit >= 0x3000 && unit < 0x3100) || (unit >= 0xff01 && unit < 0xffe7) ||
           (unit >= 0x1f300 && unit < 0x1fb00);
}

/* A head, read in one width and byte order. */
struct tally {
    size_t characters, blanks, ascii, other_alphabet, ideographs, hangul;
    size_t alphabetic;   /* ASCII, Latin and the other alphabets. */
    size_t letter_pairs; /* Both bytes would be ASCII text. */
    size_t faults;
    /* Neither ASCII nor common. In text these keep to a block or two, and in other data not. */
    size_t rare, block_changes;
    uint32_t block;
};

static void count_character(struct tally *tally, uint32_t character)
{
    const bool is_ascii = is_text_ascii(character);
    const bool is_alphabetic =
        is_ascii || (character >= 0xa0 && character < 0x180) || is_other_alphabet(character);

    tally->characters++;
    tally->blanks += character == ' ' || character == '\n' || character == '\r';
    tally->ascii += is_ascii;
    tally->other_alphabet += is_other_alphabet(character);
    tally->ideographs += is_ideograph(character);
    tally->hangul += is_hangul(character);
    tally->alphabetic += is_alphabetic;
    tally->letter_pairs +=
        is_text_ascii(character >> 8) && is_text_ascii(character & 0xff) && !is_kana(character);
    if (is_ascii || is_common(character))
        return;
    tally->faults += !is_graphic(character);
    tally->rare++;
    tally->block_changes += tally->rare == 1 || character >> 8 != tally->block;
    tally->block = character >> 8;
}

/* Returns false if the head has too many faults to be text. Binary data shows that within its first
 * few dozen bytes, so a tree of it is not read twice. */
static bool read_as(struct tally *tally, kmpx_bytes head, size_t unit_size, bool is_big_endian)
{
    const uint8_t *const bytes = head.data;

    for (size_t at = 0; at + unit_size <= head.size; at += unit_size) {
        uint32_t character = load_unit(bytes + at, unit_size, is_big_endian);

        if (unit_size == 2 && is_surrogate(character)) {
            if (at + 4 > head.size)
                break;
            const uint32_t second = load_unit(bytes + at + 2, 2, is_big_endian);
            if (are_surrogate_pair(character, second)) {
                character = join_surrogates(character, second);
                at += 2;
            }
        }
        count_character(tally, character);
        if (tally->faults > MAX_EARLY_FAULTS + tally->characters / RARITY)
            return false;
    }
    return tally->faults <= head.size / unit_size / RARITY && tally->characters >= 2;
}

/* The same head, read a byte at a time. */
struct narrow_facts {
    bool has_binary_byte, has_nul, is_ascii, is_utf8;
};

static struct narrow_facts read_narrow(const uint8_t *head, size_t size)
{
    return (struct narrow_facts){
        .has_binary_byte = has_binary_byte(head, size),
        .has_nul = memchr(head, 0, size) != NULL,
        .is_ascii = is_ascii(head, size),
        .is_utf8 = utf8_prefix(head, size) + unfinished_tail(head, size) == size,
    };
}

/* Whether there is a NUL outside any hole: a run of them such as a crash leaves in a log. */
static bool has_stray_nul(const uint8_t *bytes, size_t size)
{
    /* Wide text, and most numbers in binary data, have shorter runs. */
    enum { MIN_HOLE_SIZE = 8 };
    size_t run = 0;

    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0 && run > 0 && run < MIN_HOLE_SIZE)
            return true;
        run = bytes[i] == 0 ? run + 1 : 0;
    }
    return run > 0 && run < MIN_HOLE_SIZE;
}

static bool is_utf16(const struct tally *wide, struct narrow_facts narrow)
{
    const size_t all = wide->characters;
    const bool is_spaced = wide->blanks > 0 && RARITY * wide->blanks >= all;
    const bool is_like_letters = 10 * wide->letter_pairs >= 6 * (all - wide->blanks);
    const bool is_like_utf8 = narrow.is_utf8 && !narrow.has_binary_byte;
    /* Short strings with a NUL after each come close to wide letters. */
    const size_t least_tenths = is_like_utf8 && !is_spaced ? 9 : 7;

    if (10 * wide->alphabetic >= least_tenths * all &&
        (wide->ascii > 0 || (wide->other_alphabet == all && all >= 4 && !is_like_letters)))
        return true;
    if (is_like_letters || (is_like_utf8 && !narrow.is_ascii))
        return false;
    if (is_spaced)
        return 16 * wide->block_changes <= all || 3 * wide->block_changes <= wide->rare;
    return all >= MIN_IDEOGRAPHIC_UNITS && (wide->blanks > 0 || !narrow.is_utf8) &&
           16 * (wide->rare + min_size(wide->ideographs, wide->hangul)) <= all;
}

static bool is_utf32(const struct tally *wide)
{
    return wide->blanks > 0 || wide->rare <= wide->alphabetic;
}

bool detect_wide(const uint8_t *head, size_t size, bool is_whole, struct encoding *encoding)
{
    size_t best = 0;

    /* A sign is needed, since Shift_JIS can read as ideographs. A hole is none. A long text with no
     * NUL at all would have neither a blank nor a line's end, so its start is enough to look at. */
    if (!has_binary_byte(head, min_size(size, SHORT_HEAD_SIZE)) &&
        !(memchr(head, 0, size) && has_stray_nul(head, size)))
        return false;
    for (size_t form = 0; form < 4; form++) {
        const size_t unit_size = form < 2 ? 2 : 4;
        const bool is_big_endian = form % 2 == 1;
        /* A long text may have lost its end, but in a short one the length is evidence. */
        const bool fits = !is_whole || size % unit_size == 0 || size > SHORT_HEAD_SIZE;
        struct tally wide = {0};

        if (!fits || !read_as(&wide, (kmpx_bytes){head, size}, unit_size, is_big_endian) ||
            !(unit_size == 2 ? is_utf16(&wide, read_narrow(head, size)) : is_utf32(&wide)))
            continue;

        const size_t points = wide.characters - wide.rare + 2 * wide.alphabetic + wide.ascii +
                              BLANK_WEIGHT * wide.blanks;
        if (points > best) {
            best = points;
            *encoding = wide_encoding(unit_size, is_big_endian);
        }
    }
    return best > 0;
}

bool may_be_bare_utf16(const uint8_t *bytes, size_t size)
{
    if (size % 2 == 1 || size < MIN_IDEOGRAPHIC_UNITS || bytes[size - 1] == '\n')
        return false;

    const struct narrow_facts narrow = read_narrow(bytes, size);
    const uint8_t *const carriage_return = memchr(bytes, '\r', size - 1);
    if (narrow.is_utf8 && !narrow.has_binary_byte &&
        !(carriage_return && carriage_return[1] != '\n'))
        return false;
    for (size_t order = 0; order < 2; order++) {
        struct tally wide = {0};

        if (read_as(&wide, (kmpx_bytes){bytes, size}, 2, order == 1) && wide.rare == 0 &&
            min_size(wide.ideographs, wide.hangul) == 0)
            return true;
    }
    return false;
}

bool belies_mark(const uint8_t *head, size_t size, const struct encoding *marked)
{
    const size_t unit_size = marked->unit_size;
    struct tally wide = {0};
    size_t nuls = 0;

    for (size_t at = 0; unit_size > 1 && at + unit_size <= size; at += unit_size) {
        const uint32_t unit = load_unit(head + at, unit_size, marked->is_big_endian);

        if (unit_size == 2 && at + 4 <= size &&
            are_surrogate_pair(unit, load_unit(head + at + 2, 2, marked->is_big_endian)))
            at += 2;
        else if (unit == 0)
            nuls++;
        else
            count_character(&wide, unit);
    }

    /* A mark outweighs much damage, as long as there are letters or blanks. */
    const size_t all = wide.characters;
    if (2 * wide.alphabetic >= all ||
        (wide.blanks > 0 && RARITY / 2 * wide.blanks >= all && 8 * wide.rare < 3 * all))
        return false;
    return (wide.faults >= 2 && RARITY * wide.faults > all) ||
           (nuls + wide.faults > 0 && all >= 4 && 10 * wide.letter_pairs >= 6 * all);
}

static bool is_wide_ascii(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += 2) {
        if (!is_text_ascii(load_unit(bytes + at, 2, false)))
            return false;
    }
    return true;
}

/* Narrow lines may follow again, so only the first line is judged. */
static bool is_first_line_wide(const uint8_t *text, size_t size)
{
    const uint8_t *const end = kmpx_memmem(text, size, "\n", 2);
    struct encoding wide;

    return detect_wide(text, end ? (size_t)(end + 2 - text) : size, false, &wide) &&
           wide.unit_size == 2;
}

bool opens_with_wide_line(const uint8_t *text, size_t size)
{
    return kmpx_memmem(text, size, "\n", 2) && is_first_line_wide(text, size);
}

/* A few ideographs can pass for less narrow text: one of the bytes of 上 is a line feed. */
enum { MIN_NARROW_SIZE = 12, MIN_WIDE_SIZE = 6 };

static bool has_mark_at(const uint8_t *head, size_t size, size_t at)
{
    return size - at >= 2 && head[at] == 0xff && head[at + 1] == 0xfe;
}

static bool has_wide_ascii_at(const uint8_t *head, size_t size, size_t at)
{
    return size - at >= MIN_WIDE_SIZE && is_wide_ascii(head + at, MIN_WIDE_SIZE);
}

/* `nul` is the offset of the first NUL. */
static bool turns_wide_after_line(const uint8_t *head, size_t size, size_t nul)
{
    size_t blank_lines = 0;

    while (head[blank_lines] == '\n')
        blank_lines++;

    const uint8_t *const line_feed = memchr(head + blank_lines, '\n', nul - blank_lines);
    if (!line_feed || line_feed + 1 == head + nul)
        return false;

    /* The wide text begins after the last line feed that is not itself wide. */
    size_t start = nul - 1;
    while (head[start - 1] != '\n')
        start--;

    const size_t line_size = (size_t)(line_feed - head) - blank_lines;
    const bool is_marked = has_mark_at(head, size, start);
    const struct narrow_facts narrow = read_narrow(head, start);
    const bool begins_narrow = line_feed[-1] == '\r' || is_marked ||
                               (line_size >= 2 && has_wide_ascii_at(head, size, start)) ||
                               (start >= MIN_NARROW_SIZE && narrow.is_utf8);
    return begins_narrow && !narrow.has_binary_byte &&
           (is_marked || is_first_line_wide(head + start, size - start));
}

/* The same, where the last narrow line had no end. Only ASCII tells the place then. */
static bool turns_wide_within_line(const uint8_t *head, size_t size, size_t nul)
{
    if (nul <= MIN_NARROW_SIZE)
        return false;

    const size_t start = nul - 1;
    const struct narrow_facts narrow =
        read_narrow(head, has_mark_at(head, size, start - 2) ? start - 2 : start);
    return narrow.is_ascii && !narrow.has_binary_byte && has_wide_ascii_at(head, size, start) &&
           opens_with_wide_line(head + start, size - start);
}

bool turns_wide(const uint8_t *head, size_t size)
{
    const uint8_t *const nul = memchr(head, 0, size);

    return nul && (turns_wide_after_line(head, size, (size_t)(nul - head)) ||
                   turns_wide_within_line(head, size, (size_t)(nul - head)));
}

bool has_wide_line(const uint8_t *bytes, size_t size)
{
    return kmpx_memmem(bytes, size, "\r\0\n", 4) != NULL;
}

bool has_narrow_line(const uint8_t *bytes, size_t size)
{
    /* In UTF-16, CR and LF side by side are a character of Malayalam, or halves of two. */
    enum { MIN_LINE_SIZE = 6 };

    for (size_t at = MIN_LINE_SIZE; at < size; at++) {
        const uint8_t *const end = kmpx_memmem(bytes + at, size - at, "\r\n", 2);
        size_t printable = 0;

        if (!end)
            break;
        at = (size_t)(end - bytes);
        for (size_t i = at - MIN_LINE_SIZE; i < at; i++)
            printable += bytes[i] >= ' ' && bytes[i] <= '~';
        if (printable == MIN_LINE_SIZE)
            return true;
    }
    return false;
}

bool is_wide_tail(const uint8_t *tail)
{
    return is_wide_ascii(tail, TAIL_SIZE) || is_wide_ascii(tail + 1, TAIL_SIZE - 2) ||
           memcmp(tail + TAIL_SIZE - 4, "\r\0\n", 4) == 0;
}

bool is_narrow_tail(const uint8_t *tail)
{
    const struct narrow_facts narrow = read_narrow(tail, TAIL_SIZE);

    return tail[TAIL_SIZE - 1] == '\n' && tail[TAIL_SIZE - 3] != '\n' && narrow.is_ascii &&
           !narrow.has_nul && !narrow.has_binary_byte;
}

bool is_clearly_narrow(const uint8_t *head, size_t size)
{
    const struct narrow_facts narrow = read_narrow(head, size);

    return size >= MAX_CHARACTER_SIZE && narrow.is_utf8 && !narrow.has_nul &&
           !narrow.has_binary_byte;
}
