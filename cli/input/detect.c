#include "input/detect.h"

#include "support/number.h"
#include "support/unicode.h"
#include "support/utf8.h"

#include <uchardet/uchardet.h>

/* ---- Marks ---- */

/* UTF-32LE comes before UTF-16LE, whose mark begins its own. */
static const struct mark {
    const char *bytes;
    size_t size, unit_size;
    bool is_big_endian;
} marks[] = {
    {UTF8_MARK, UTF8_MARK_SIZE, 1, false},
    {"\xff\xfe\0\0", 4, 4, false},
    {"\0\0\xfe\xff", 4, 4, true},
    {"\xff\xfe", 2, 2, false},
    {"\xfe\xff", 2, 2, true},
    {0},
};

bool may_become_mark(const uint8_t *bytes, size_t size)
{
    for (const struct mark *mark = marks; mark->bytes; mark++) {
        if (size < mark->size && memcmp(bytes, mark->bytes, size) == 0)
            return true;
    }
    return false;
}

size_t detect_mark(const uint8_t *bytes, size_t size, size_t unit_size, struct encoding *encoding)
{
    for (const struct mark *mark = marks; mark->bytes; mark++) {
        if (size < mark->size || memcmp(bytes, mark->bytes, mark->size) != 0 ||
            (unit_size != 0 && unit_size != mark->unit_size))
            continue;
        *encoding = mark->unit_size == 1 ? utf8_encoding
                                         : wide_encoding(mark->unit_size, mark->is_big_endian);
        return mark->size;
    }
    return 0;
}

/* ---- UTF-16 and UTF-32 without a mark ---- */

enum {
    /* With fewer characters, any bytes can pass for ideographs. */
    MIN_IDEOGRAPHIC_UNITS = 8,
    /* So short a head may be wide text with no NUL, and yet valid UTF-8. */
    SHORT_HEAD_SIZE = 256
};

static bool is_text_ascii(uint32_t unit)
{
    return (unit >= ' ' && unit <= '~') || (unit >= '\t' && unit <= '\r') || unit == '\033';
}

/* A head, read in one width and byte order. */
struct reading {
    size_t units;
    size_t ascii;
    size_t alphabetic; /* Latin to Thai. The high byte is a control, as in no narrow text. */
    size_t common;     /* Those, punctuation, kana, ideographs, Hangul and surrogate pairs. */
    bool is_valid;
};

static bool is_alphabetic(uint32_t unit)
{
    return (unit >= 0xa0 && unit < 0x180) || (unit >= 0x370 && unit < 0x700) ||
           (unit >= 0x900 && unit < 0x980) || (unit >= 0xe00 && unit < 0xe60);
}

static bool is_common(uint32_t unit)
{
    return (unit >= 0x1ea0 && unit < 0x1f00) || (unit >= 0x2010 && unit < 0x2020) ||
           unit == 0x2026 || (unit >= 0x3000 && unit < 0x3100) ||
           (unit >= 0x4e00 && unit < 0xa000) || (unit >= 0xac00 && unit < 0xe000) ||
           (unit >= 0xff01 && unit < 0xffe7) || (unit >= 0x1f300 && unit < 0x1fb00);
}

static struct reading read_as(const uint8_t *head, size_t size, size_t unit_size,
                              bool is_big_endian)
{
    struct reading reading = {.is_valid = true};

    for (size_t at = 0; reading.is_valid && at + unit_size <= size; at += unit_size) {
        const uint32_t unit = load_unit(head + at, unit_size, is_big_endian);

        if (unit_size == 2 && is_surrogate(unit)) {
            at += 2;
            reading.is_valid =
                at + 2 > size || are_surrogate_pair(unit, load_unit(head + at, 2, is_big_endian));
        } else {
            reading.is_valid = unit < 0xa0 ? is_text_ascii(unit) || unit == 0x85
                                           : unit <= 0x10ffff && !is_surrogate(unit);
        }
        reading.units++;
        reading.ascii += is_text_ascii(unit);
        reading.alphabetic += is_text_ascii(unit) || is_alphabetic(unit);
        reading.common += is_text_ascii(unit) || is_alphabetic(unit) || is_common(unit);
    }
    return reading;
}

/* Whether ideographs are a fair reading: narrow text, too, gives them two letters at a time. */
static bool may_be_ideographic(const uint8_t *head, size_t size)
{
    size_t printable = 0, controls = 0;

    for (size_t i = 0; i < size; i++) {
        printable += is_text_ascii(head[i]);
        controls += head[i] < ' ' && !is_text_ascii(head[i]);
    }
    return 4 * printable < 3 * size && 100 * controls >= size &&
           utf8_prefix(head, size) + MAX_CHARACTER_SIZE <= size;
}

/* 0 if the reading is not text. */
static size_t score(struct reading reading, size_t unit_size, bool allows_ideographs)
{
    const bool is_alphabetic_text = reading.units >= 2 &&
                                    10 * reading.alphabetic >= 7 * reading.units &&
                                    (reading.ascii > 0 || reading.units >= 4);
    const bool is_any_text =
        10 * reading.common >= 9 * reading.units &&
        (unit_size == 4 ? reading.units >= 2
                        : allows_ideographs && reading.units >= MIN_IDEOGRAPHIC_UNITS);

    return reading.is_valid && (is_alphabetic_text || is_any_text)
               ? reading.common + reading.alphabetic + reading.ascii
               : 0;
}

bool detect_wide(const uint8_t *head, size_t size, bool is_whole, struct encoding *encoding)
{
    size_t best = 0;

    if (size > SHORT_HEAD_SIZE && !memchr(head, 0, size) &&
        utf8_prefix(head, size) + MAX_CHARACTER_SIZE > size)
        return false;

    const bool allows_ideographs = may_be_ideographic(head, size);
    for (size_t form = 0; form < 4; form++) {
        const size_t unit_size = form < 2 ? 2 : 4;
        const bool is_big_endian = form % 2 == 1;
        /* A long text may have lost its end, but in a short one the length is evidence. */
        const bool fits = !is_whole || size % unit_size == 0 || size > SHORT_HEAD_SIZE;
        const size_t points = fits ? score(read_as(head, size, unit_size, is_big_endian), unit_size,
                                           allows_ideographs)
                                   : 0;

        if (points > best) {
            best = points;
            *encoding = wide_encoding(unit_size, is_big_endian);
        }
    }
    return best > 0;
}

/* ---- Legacy encodings ---- */

bool detect_escapes(const uint8_t *head, size_t size, struct encoding *encoding)
{
    static const char *const escapes[][2] = {
        {"\033$B", "ISO-2022-JP"},
        {"\033$@", "ISO-2022-JP"},
        {"\033$)C", "ISO-2022-KR"},
        {"\033$)A", "ISO-2022-CN"},
    };

    if (!memchr(head, '\033', size) || ascii_prefix(head, size) < size)
        return false;
    for (size_t i = 0; i < sizeof escapes / sizeof *escapes; i++) {
        if (kmpx_memmem(head, size, escapes[i][0], strlen(escapes[i][0])))
            return look_up_encoding(encoding, escapes[i][1]);
    }
    return false;
}

struct census take_census(const uint8_t *sample, size_t size, bool is_whole)
{
    struct census census = {0};

    size -= is_whole ? 0 : unfinished_tail(sample, size);
    for (size_t at = ascii_prefix(sample, size); at < size;
         at += ascii_prefix(sample + at, size - at)) {
        const struct character next = first_character(sample + at, size - at);

        census.characters += next.code_point != INVALID_CODE_POINT;
        census.invalid_bytes += next.code_point == INVALID_CODE_POINT;
        census.junk_bytes += sample[at] >= 0xfe;
        at += next.size;
    }
    return census;
}

/* Files in these encodings are mostly written on Windows, in its larger versions of them. */
static const char *widen(const char *name)
{
    static const char *const supersets[][2] = {
        {"SHIFT_JIS", "CP932"},
        {"EUC-KR", "CP949"},
        {"ISO-8859-1", "WINDOWS-1252"},
    };

    for (size_t i = 0; i < sizeof supersets / sizeof *supersets; i++) {
        if (strcmp(name, supersets[i][0]) == 0)
            return supersets[i][1];
    }
    return name;
}

struct encoding guess_encoding(const uint8_t *sample, size_t size)
{
    struct encoding encoding = {0};
    uchardet_t detector = uchardet_new();

    /* The name is empty if uchardet cannot tell, and lives only as long as the detector. */
    if (detector && uchardet_handle_data(detector, (const char *)sample, size) == 0) {
        uchardet_data_end(detector);
        const char *const name = uchardet_get_charset(detector);
        if (strncmp(name, "UTF", 3) == 0 || strcmp(name, "ASCII") == 0 ||
            (!look_up_encoding(&encoding, widen(name)) && !look_up_encoding(&encoding, name)))
            encoding.name[0] = '\0';
    }
    if (detector)
        uchardet_delete(detector);
    return is_chosen(&encoding) ? encoding : (struct encoding){"WINDOWS-1252", .unit_size = 1};
}

bool is_western(const struct encoding *encoding)
{
    return strcmp(encoding->name, "WINDOWS-1252") == 0 ||
           strcmp(encoding->name, "ISO-8859-15") == 0;
}
