#include "files/encodings/detect.h"

#include "files/encodings/guesser.h"
#include "support/number.h"
#include "text/base/utf8.h"

#include <stdio.h>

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

/* ---- Legacy encodings ---- */

/* Each calls in a set of other characters, which are written with ASCII's bytes. Each has '$' as
 * its second byte or 'I' as its third, which pass_plain_blocks() relies on. */
static const struct escape {
    const char *bytes, *encoding;
} escapes[] = {
    {"\033$B", "ISO-2022-JP"},  {"\033$@", "ISO-2022-JP"},    {"\033(I", "ISO-2022-JP"},
    {"\033$(D", "ISO-2022-JP"}, {"\033$(O", "ISO-2022-JP-3"}, {"\033$(Q", "ISO-2022-JP-3"},
    {"\033$)C", "ISO-2022-KR"}, {"\033$)A", "ISO-2022-CN"},   {0},
};

/* The escape that the text begins with, or is cut short in; or null. */
static const struct escape *escape_at(const uint8_t *text, size_t size)
{
    for (const struct escape *escape = escapes; escape->bytes; escape++) {
        if (memcmp(text, escape->bytes, min_size(size, strlen(escape->bytes))) == 0)
            return escape;
    }
    return NULL;
}

/* The offset of the first escape that begins before `limit`, or `limit`. */
static size_t find_escape(const uint8_t *text, size_t limit, size_t size)
{
    for (size_t at = 0; at < limit; at++) {
        const uint8_t *const found = memchr(text + at, '\033', limit - at);

        if (!found)
            break;
        at = (size_t)(found - text);
        if (escape_at(found, size - at))
            return at;
    }
    return limit;
}

/* Long enough to hide the test of its result. */
enum { PLAIN_BLOCK_SIZE = 1024 };

/*
 * The length of the whole blocks at the start that have only ASCII, and none of those escapes.
 * All of an ASCII file passes through here, so the loops are written for the compiler to vectorize.
 */
static inline __attribute__((always_inline)) size_t pass_plain_blocks(const uint8_t *text,
                                                                      size_t size)
{
    size_t at = 0;

    for (; size - at >= PLAIN_BLOCK_SIZE + MAX_ESCAPE_SIZE; at += PLAIN_BLOCK_SIZE) {
        const uint8_t *const block = text + at;
        int8_t least = INT8_MAX;
        uint8_t escapes_found = 0;

        /* This turns ESC into 0, and leaves the bytes beyond ASCII negative. */
        for (size_t i = 0; i < PLAIN_BLOCK_SIZE; i++) {
            const int8_t byte = (int8_t)(block[i] ^ '\033');

            least = (int8_t)(byte < least ? byte : least);
        }
        if (least > 0)
            continue;
        /* A coloured log has other escapes in every block. */
        for (size_t i = 0; i < PLAIN_BLOCK_SIZE; i++)
            escapes_found |=
                (uint8_t)((block[i] == '\033') & ((block[i + 1] == '$') | (block[i + 2] == 'I')));
        if (least < 0 || escapes_found)
            break;
    }
    return at;
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static size_t pass_plain_blocks_avx2(const uint8_t *text,
                                                                     size_t size)
{
    return pass_plain_blocks(text, size);
}
#endif

static size_t plain_blocks_size(const uint8_t *text, size_t size)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        return pass_plain_blocks_avx2(text, size);
#endif
    return pass_plain_blocks(text, size);
}

size_t neutral_prefix(const uint8_t *text, size_t size)
{
    size_t at = 0;

    for (size_t passed = PLAIN_BLOCK_SIZE; passed == PLAIN_BLOCK_SIZE; at += passed) {
        at += plain_blocks_size(text + at, size - at);
        passed = find_escape(
            text + at, ascii_prefix(text + at, min_size(size - at, PLAIN_BLOCK_SIZE)), size - at);
    }
    return at;
}

bool detect_escapes(const uint8_t *sample, size_t size, struct encoding *encoding)
{
    const size_t at = find_escape(sample, size, size);

    if (size - at < MAX_ESCAPE_SIZE || !is_ascii(sample, size) ||
        !look_up_encoding(encoding, escape_at(sample + at, size - at)->encoding))
        return false;
    encoding->is_lenient = true;
    return true;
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

/* The line round an invalid byte, or as much of a long one as is judged. */
static bool is_foreign_line(const uint8_t *text, size_t size, size_t fault, size_t *end)
{
    size_t start = fault;

    while (start > 0 && text[start - 1] != '\n' && fault - start < LINE_REACH)
        start--;
    while (start < fault && fault - start > LINE_REACH - MAX_CHARACTER_SIZE &&
           is_continuation_byte(text[start]))
        start++;
    for (*end = fault; *end < size && text[*end] != '\n' && *end - fault < LINE_REACH;)
        ++*end;

    const struct census census = take_census(text + start, *end - start, *end - fault < LINE_REACH);
    if (!suggests_legacy(census))
        return false;
    /* Binary data has line feeds too, so it is told by a NUL anywhere near. */
    start = excess(fault, LINE_REACH);
    *end = min_size(*end + LINE_REACH, size);
    return !memchr(text + start, 0, *end - start);
}

bool find_foreign_line(const uint8_t *text, size_t size, bool is_whole, size_t *at)
{
    const size_t whole = size - (is_whole ? 0 : unfinished_tail(text, size));

    while (*at < whole) {
        size_t end = 0;

        *at += utf8_prefix(text + *at, whole - *at);
        /* A byte is judged only once all that bears on it has come, wherever the reads end. */
        if (*at == whole || (!is_whole && size - *at < 2 * LINE_REACH + MAX_CHARACTER_SIZE))
            return false;
        if (is_foreign_line(text, size, *at, &end))
            return true;
        *at = end + cut_character_size(text + end, size - end);
    }
    return false;
}

size_t cut_character_size(const uint8_t *text, size_t size)
{
    size_t at = 0;

    while (at < min_size(size, MAX_CHARACTER_SIZE - 1) && is_continuation_byte(text[at]))
        at++;
    return at;
}

static const char *look_up_pair(const char *const (*pairs)[2], const char *name)
{
    for (; (*pairs)[0]; pairs++) {
        if (strcmp(name, (*pairs)[0]) == 0)
            return (*pairs)[1];
    }
    return name;
}

struct encoding widest_version(const char *name)
{
    static const char *const supersets[][2] = {
        {"SHIFT_JIS", "CP932"},
        {"EUC-KR", "CP949"},
        {"UHC", "CP949"},
        {"GB2312", "GB18030"},
        {"GBK", "GB18030"},
        {"ISO-8859-1", "WINDOWS-1252"},
        {"ISO-8859-9", "WINDOWS-1254"},
        {"TIS-620", "CP874"},
        {"ISO-8859-11", "CP874"},
        {0},
    };
    struct encoding encoding = {.unit_size = 1, .is_lenient = true};

    (void)snprintf(encoding.name, sizeof encoding.name, "%s", look_up_pair(supersets, name));
    return encoding;
}

/* These differ from their Windows code pages in a few letters, so they give way only to a byte that
 * is a control in them, and a quote or a dash there. */
static const char *heed_controls(const char *name, const uint8_t *sample, size_t size)
{
    static const char *const relatives[][2] = {
        {"ISO-8859-2", "WINDOWS-1250"},  {"ISO-8859-7", "WINDOWS-1253"},
        {"ISO-8859-8", "WINDOWS-1255"},  {"ISO-8859-13", "WINDOWS-1257"},
        {"ISO-8859-15", "WINDOWS-1252"}, {0},
    };

    for (size_t i = 0; i < size; i++) {
        if (sample[i] >= 0x80 && sample[i] < 0xa0)
            return look_up_pair(relatives, name);
    }
    return name;
}

/* No encoding is chosen if uchardet cannot tell. */
static struct encoding ask_uchardet(const uint8_t *sample, size_t size)
{
    struct encoding encoding = {0};
    char name[MAX_ENCODING_NAME_SIZE];

    name_encoding(sample, size, name, sizeof name);
    if (strncmp(name, "UTF", 3) == 0 || strcmp(name, "ASCII") == 0 ||
        (!look_up_encoding(&encoding, widest_version(heed_controls(name, sample, size)).name) &&
         !look_up_encoding(&encoding, name)))
        encoding.name[0] = '\0';
    encoding.is_lenient = true;
    return encoding;
}

/* Whether all that is not ASCII is pairs of GB2312's bytes, in runs too long for accented letters,
 * and with a byte that a European code page would not use for a letter. */
static bool looks_like_gb2312(const uint8_t *sample, size_t size)
{
    size_t longest = 0, run = 0;
    bool has_symbol = false;

    for (size_t i = 0; i < size; i++) {
        if (sample[i] <= INT8_MAX ? run % 2 == 1 : sample[i] < 0xa1 || sample[i] == 0xff)
            return false;
        run = sample[i] > INT8_MAX ? run + 1 : 0;
        longest = max_size(longest, run);
        has_symbol |= run > 0 && sample[i] < 0xc0;
    }
    return longest >= 4 && has_symbol;
}

/* Whether all that is not ASCII is pairs of Shift_JIS, with two kana in a row. In Western text
 * their first bytes would be a low quote and a florin sign. */
static bool looks_like_kana(const uint8_t *sample, size_t size)
{
    size_t longest = 0, run = 0;

    for (size_t i = 0; i < size; i++) {
        run = sample[i] == 0x82 || sample[i] == 0x83 ? run + 1 : 0;
        longest = max_size(longest, run);
        if (sample[i] > INT8_MAX &&
            (!is_first_byte(sample[i], true) || (++i < size && !is_second_byte(sample[i]))))
            return false;
    }
    return longest >= 2;
}

/* Copies the lines that are not all ASCII, and returns their size. */
static size_t copy_telling_lines(const uint8_t *sample, size_t size, uint8_t *lines)
{
    size_t copied = 0;

    for (size_t start = 0, end = 0; start < size; start = end) {
        const uint8_t *const line_feed = memchr(sample + start, '\n', size - start);

        end = line_feed ? (size_t)(line_feed + 1 - sample) : size;
        if (!is_ascii(sample + start, end - start)) {
            memcpy(lines + copied, sample + start, end - start);
            copied += end - start;
        }
    }
    return copied;
}

static bool is_east_asian(const struct encoding *encoding)
{
    static const char *const names[] = {"GB18030", "BIG5", "CP932", "CP949", "EUC-JP"};

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(encoding->name, names[i]) == 0)
            return true;
    }
    return false;
}

/* To uchardet, many lines of ASCII are evidence of a Western code page, and outweigh the rest. */
static void ask_without_ascii_lines(struct encoding *encoding, const uint8_t *sample, size_t size)
{
    uint8_t lines[SAMPLE_SIZE];
    const size_t copied = copy_telling_lines(sample, min_size(size, sizeof lines), lines);
    const struct encoding other = copied < size ? ask_uchardet(lines, copied) : *encoding;

    if (is_east_asian(&other))
        *encoding = other;
}

struct encoding guess_encoding(const uint8_t *sample, size_t size, size_t invalid_bytes)
{
    /* On fewer, uchardet picks among the Latin code pages at random. */
    enum { MIN_INVALID_BYTES = 3 };
    struct encoding encoding =
        invalid_bytes >= MIN_INVALID_BYTES ? ask_uchardet(sample, size) : (struct encoding){0};

    if (invalid_bytes >= MIN_EVIDENCE_FOR_TWO_BYTES && !is_east_asian(&encoding))
        ask_without_ascii_lines(&encoding, sample, size);

    /* These are what uchardet makes of a few words of Chinese. */
    if ((!is_chosen(&encoding) || is_western(&encoding) ||
         strcmp(encoding.name, "ISO-8859-7") == 0) &&
        looks_like_gb2312(sample, size))
        return widest_version("GB18030");
    if (!is_east_asian(&encoding) && looks_like_kana(sample, size))
        return widest_version("CP932");
    return is_chosen(&encoding) ? encoding : widest_version("WINDOWS-1252");
}

bool is_western(const struct encoding *encoding)
{
    return strcmp(encoding->name, "WINDOWS-1252") == 0 ||
           strcmp(encoding->name, "ISO-8859-15") == 0;
}
