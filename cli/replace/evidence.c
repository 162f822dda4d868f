#include "replace/evidence.h"

#include "support/number.h"
#include "text/base/utf8.h"

#include <ctype.h>

enum {
    /* Latin text seldom has this many accents and marks in a row. */
    LONG_RUN_SIZE = 3,
    /* Text in a two-byte encoding has half a character only where a field was cut short. In
     * Cyrillic or Greek, every other word would end with one. */
    MIN_BROKEN_RUNS = 4,
    MAX_RUNS_PER_BROKEN = 8,
    /* Legacy text is valid UTF-8 for a few characters at a time, and never for this many. */
    PROOF_OF_UTF8 = 64,
    MIN_CHARACTERS_PER_STRAY_BYTE = 8,
    /* More than this in one line is text, however long the line is. */
    MAX_STRAY_BYTES_IN_LINE = 16,
};

/* In Windows-1252. */
enum { APOSTROPHE = 0x92, POUND_SIGN = 0xa3, FIRST_LATIN_LETTER = 0xc0 };

/* ---- A run, read as UTF-8 ---- */

enum alphabet { NO_ALPHABET, LATIN, GREEK, CYRILLIC, ARMENIAN, HEBREW, ARABIC, LONGER_IN_UTF8 };

/* Only the characters in everyday use are given an alphabet. */
static enum alphabet alphabet_of(int32_t code_point)
{
    static const struct {
        int32_t first, last;
        enum alphabet alphabet;
    } ranges[] = {
        {0xa0, 0x17f, LATIN},     {0x1a0, 0x1a1, LATIN},
        {0x1af, 0x1b0, LATIN},    {0x218, 0x21b, LATIN},
        {0x386, 0x3ce, GREEK},    {0x400, 0x45f, CYRILLIC},
        {0x531, 0x587, ARMENIAN}, {0x5d0, 0x5ea, HEBREW},
        {0x600, 0x6ff, ARABIC},   {0x800, 0x10ffff, LONGER_IN_UTF8},
    };

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code_point >= ranges[i].first && code_point <= ranges[i].last)
            return ranges[i].alphabet;
    }
    return NO_ALPHABET;
}

static void drop_sequence(struct run *run)
{
    run->invalid_bytes += run->sequence_size;
    run->sequence_size = 0;
}

static void read_as_utf8(struct run *run, uint8_t byte)
{
    if (!is_continuation_byte(byte))
        drop_sequence(run);
    run->sequence[run->sequence_size++] = byte;
    if (run->sequence_size <= continuations_after(run->sequence[0]))
        return;

    const int32_t code_point = first_character(run->sequence, run->sequence_size).code_point;
    if (code_point == INVALID_CODE_POINT) {
        drop_sequence(run);
        return;
    }
    run->characters++;
    run->sequence_size = 0;
    /* Guillemets go with any alphabet. */
    if (code_point == 0xab || code_point == 0xbb)
        return;

    const enum alphabet alphabet = alphabet_of(code_point);
    run->is_jumbled |=
        alphabet == NO_ALPHABET || (run->alphabet != NO_ALPHABET && run->alphabet != (int)alphabet);
    run->alphabet = (int)alphabet;
}

/* Whether a valid run is likelier to be a word of GB2312 or EUC-KR that is UTF-8 by chance. */
static bool is_utf8_by_chance(const struct run *run)
{
    if (run->has_byte_outside_euc || run->size % 2 == 1)
        return false;
    if (isalpha(run->before) || isalpha(run->after))
        return run->is_jumbled && run->characters > 1;
    /* Of the Latin characters, only Western Europe's letters make a word on their own. */
    return run->is_jumbled || (run->alphabet == LATIN && run->characters > 1 && run->first != 0xc3);
}

static bool looks_like_utf8(const struct evidence *evidence)
{
    return evidence->invalid_bytes * MIN_CHARACTERS_PER_STRAY_BYTE <= evidence->characters &&
           evidence->jumbled_runs <= evidence->ordinary_runs;
}

static void judge_as_utf8(struct evidence *evidence, const struct run *run)
{
    /* These two bytes are more often damage than text. */
    const bool is_junk = run->size == 1 && run->first >= 0xfe;

    evidence->line_characters += run->characters;
    evidence->line_invalid_bytes += is_junk ? 0 : run->invalid_bytes;
    if (evidence->is_proven_utf8 || is_junk)
        return;
    evidence->characters += run->characters;
    evidence->invalid_bytes += run->invalid_bytes;
    if (run->invalid_bytes == 0 && is_utf8_by_chance(run))
        evidence->jumbled_runs++;
    else if (run->invalid_bytes == 0)
        evidence->ordinary_runs++;
    evidence->is_proven_utf8 = evidence->characters >= PROOF_OF_UTF8 && looks_like_utf8(evidence);
}

static void end_line(struct evidence *evidence)
{
    evidence->has_foreign_line |= evidence->line_invalid_bytes >
                                  min_offset(evidence->line_characters, MAX_STRAY_BYTES_IN_LINE);
    evidence->line_characters = evidence->line_invalid_bytes = 0;
}

/* ---- A run, read as legacy text ---- */

/* Whether the run ends with the first or the third byte of a four-byte character of GB18030. */
static bool is_within_four_bytes(const struct run *run, uint8_t second_after)
{
    return run->is_open[PAIRED_AS_GBK] && isdigit(run->after) &&
           (second_after > INT8_MAX || (run->ends_four_bytes && run->size == 1));
}

/* Whether the byte after the run would be part of the run's last character. */
static bool takes_next_byte(const struct run *run, enum pairing pairing, uint8_t second_after)
{
    return (run->is_open[pairing] && is_second_byte((uint8_t)run->after)) ||
           (pairing == PAIRED_AS_GBK && is_within_four_bytes(run, second_after));
}

static void judge_as_latin(struct evidence *evidence, const struct run *run, uint8_t second_after)
{
    const bool is_in_word = isalpha(run->before) || (isalpha(run->after) && isalpha(second_after));
    const bool stands_alone = !takes_next_byte(run, PAIRED_AS_GBK, second_after);

    /* In Shift_JIS these endings are two rare kanji, and in Big5 a pound sign begins no ideograph.
     */
    const bool is_english_ending = run->first == APOSTROPHE && isalpha(run->before) &&
                                   (run->after == 's' || run->after == 't');
    const bool is_pound = run->size == 1 && run->first == POUND_SIGN;

    if (run->size == 1 &&
        (stands_alone || is_english_ending || (is_in_word && run->first >= FIRST_LATIN_LETTER)))
        evidence->latin_runs++;
    else if (run->size > LONG_RUN_SIZE || !(is_in_word || isdigit(run->before) || is_pound))
        evidence->foreign_runs++;
}

static void judge_run(struct evidence *evidence, uint8_t second_after)
{
    struct run *const run = &evidence->run;
    const bool is_long = run->size >= LONG_RUN_SIZE;

    for (enum pairing pairing = 0; pairing < PAIRINGS; pairing++) {
        struct pairing_evidence *const paired = &evidence->pairings[pairing];
        const bool takes_next = takes_next_byte(run, pairing, second_after);
        const bool is_cut = takes_next && run->has_match_after;

        if (run->invalid_bytes == 0) {
            evidence->is_cut_in_valid_run |= is_cut;
            continue;
        }
        paired->broken_runs += is_long && run->is_open[pairing] && !takes_next;
        paired->is_cut |= is_cut;
        paired->is_cut_in_long_run |= is_cut && is_long;
    }
    if (run->invalid_bytes > 0) {
        evidence->long_runs += is_long;
        judge_as_latin(evidence, run, second_after);
    }
    *run = (struct run){.ends_four_bytes = is_within_four_bytes(run, second_after) &&
                                           !(run->ends_four_bytes && run->size == 1)};
}

/* ---- The text ---- */

/* Windows' code pages agree on these quotes, dashes and signs. Other bytes are letters in some. */
static void note_neighbour(struct evidence *evidence, uint8_t byte)
{
    evidence->has_match_beside_run = true;
    evidence->has_match_beside_letter |=
        !strchr("\x80\x84\x85\x91\x92\x93\x94\x95\x96\x97\x99\xa0\xa9\xab\xae\xb0\xbb", byte);
}

static void extend_run(struct evidence *evidence, uint8_t byte)
{
    struct run *const run = &evidence->run;

    if (run->size++ == 0) {
        run->first = byte;
        run->before = evidence->older > INT8_MAX ? 0 : evidence->last;
        run->after = -1;
        if (evidence->match_end > 0 && evidence->match_end == evidence->offset)
            note_neighbour(evidence, byte);
    }
    run->is_open[PAIRED_AS_GBK] = !run->is_open[PAIRED_AS_GBK] && is_first_byte(byte, false);
    run->is_open[PAIRED_AS_SHIFT_JIS] =
        !run->is_open[PAIRED_AS_SHIFT_JIS] && is_first_byte(byte, true);
    run->has_byte_outside_euc |= byte < 0xa1;
    read_as_utf8(run, byte);
}

static void read_byte(struct evidence *evidence, uint8_t byte)
{
    struct run *const run = &evidence->run;

    if (run->size > 0 && run->after >= 0)
        judge_run(evidence, byte);
    if (byte > INT8_MAX) {
        extend_run(evidence, byte);
    } else if (run->size > 0) {
        run->after = byte;
        drop_sequence(run);
        judge_as_utf8(evidence, run);
    }
    if (byte == '\n') {
        if (run->size > 0)
            judge_run(evidence, byte);
        end_line(evidence);
    }
    evidence->older = evidence->last;
    evidence->last = byte;
    evidence->offset++;
}

/* The length of the text's start that would add nothing to the evidence. No run is open. */
static size_t idle_prefix(const struct evidence *evidence, const uint8_t *text, size_t size)
{
    const bool is_line_idle = evidence->line_characters == 0 && evidence->line_invalid_bytes == 0;

    /* A line with an invalid byte is judged whole, so only whole lines of UTF-8 are passed. */
    if (evidence->is_proven_utf8 && evidence->last == '\n') {
        size_t lines = utf8_prefix(text, size);

        while (lines > 0 && text[lines - 1] != '\n')
            lines--;
        return lines + ascii_prefix(text + lines, size - lines);
    }

    /* If something was counted in this line, the prefix stops at its end, where the line is
     * judged. */
    const size_t ascii = ascii_prefix(text, size);
    const uint8_t *const line_feed = is_line_idle ? NULL : memchr(text, '\n', ascii);
    return line_feed ? (size_t)(line_feed - text) : ascii;
}

void evidence_read(struct evidence *evidence, const struct window *bytes, uint64_t until)
{
    while (evidence->offset < until) {
        const uint8_t *const text = window_at(bytes, evidence->offset);
        const size_t idle =
            evidence->run.size > 0
                ? 0
                : idle_prefix(evidence, text, (size_t)(bytes->end - evidence->offset));

        if (idle == 0) {
            read_byte(evidence, *text);
            continue;
        }
        evidence->older = idle > 1 ? text[idle - 2] : evidence->last;
        evidence->last = text[idle - 1];
        evidence->offset += idle;
    }
}

void evidence_note_match(struct evidence *evidence, const struct window *bytes, uint64_t start,
                         uint64_t end)
{
    struct run *const run = &evidence->run;

    evidence_read(evidence, bytes, start);
    evidence->match_end = end;
    if (evidence->offset != start || run->size == 0)
        return;
    if (run->after < 0) {
        run->has_match_after = true;
        note_neighbour(evidence, evidence->last);
    } else if (is_second_byte((uint8_t)run->after)) {
        /* The byte between the run and the match may be the run's own. */
        evidence->has_match_beside_run = true;
    }
}

void evidence_finish(struct evidence *evidence)
{
    read_byte(evidence, '\n');
}

/* ---- Conclusions ---- */

bool is_convincing_utf8(const struct evidence *evidence)
{
    return !evidence->has_foreign_line && (evidence->is_proven_utf8 || looks_like_utf8(evidence));
}

bool is_latin_text(const struct evidence *evidence)
{
    return evidence->latin_runs > evidence->foreign_runs;
}

static bool is_ruled_out(const struct evidence *evidence, enum pairing pairing)
{
    const uint64_t broken = evidence->pairings[pairing].broken_runs;

    return broken >= MIN_BROKEN_RUNS && broken * MAX_RUNS_PER_BROKEN >= evidence->long_runs;
}

bool is_single_byte_text(const struct evidence *evidence)
{
    return is_latin_text(evidence) || is_ruled_out(evidence, PAIRED_AS_GBK);
}

bool may_cut_character(const struct evidence *evidence, enum pairing pairing)
{
    const struct pairing_evidence *const paired = &evidence->pairings[pairing];
    const bool is_mostly_invalid =
        !evidence->is_proven_utf8 && evidence->invalid_bytes > evidence->characters;
    const bool is_cut = paired->is_cut || (evidence->is_cut_in_valid_run && is_mostly_invalid);

    return !is_ruled_out(evidence, pairing) &&
           (paired->is_cut_in_long_run || (is_cut && !is_latin_text(evidence)));
}
