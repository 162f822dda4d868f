/*
 * What a whole text's bytes say of how it may be edited, whatever its encoding was guessed to be.
 *
 * In GBK, Big5, CP949 and Shift_JIS, a character's second byte can be one of ASCII's. So a match
 * just after a byte beyond ASCII may cut a character in two, unless the rest of the text rules
 * those encodings out. The text is judged by its *runs*: its longest stretches of bytes beyond
 * ASCII.
 */
#ifndef CLI_REPLACE_EVIDENCE_H
#define CLI_REPLACE_EVIDENCE_H

#include "files/encodings/encoding.h"
#include "files/window.h"
#include "text/base/character.h"

/* The ways to pair bytes. Shift_JIS differs from the others by its kana of one byte. */
enum pairing { PAIRED_AS_GBK, PAIRED_AS_SHIFT_JIS, PAIRINGS };

/* The run that is being read. It is judged once the two bytes after it are known. */
struct run {
    uint64_t size;
    uint8_t first;
    uint8_t before;         /* The byte before it, or 0 if that could belong to an earlier run. */
    int after;              /* The byte after it, or -1 while the run goes on. */
    bool is_open[PAIRINGS]; /* Its last byte begins a character. */
    bool ends_four_bytes;   /* It begins with the third byte of four, as GB18030 has them. */
    bool has_match_after;   /* A match starts at the byte after it. */
    bool has_byte_outside_euc; /* One below 0xa1. */

    /* Read as UTF-8: */
    uint8_t sequence[MAX_CHARACTER_SIZE];
    size_t sequence_size;
    uint64_t characters, invalid_bytes;
    int alphabet;
    bool is_jumbled; /* No language has these characters side by side. */
};

struct pairing_evidence {
    uint64_t broken_runs; /* Long runs that end with half a character. */
    bool is_cut;          /* A match starts at a second byte. */
    bool is_cut_in_long_run;
};

/* All zeros is the start of a text. */
struct evidence {
    uint64_t offset;     /* The text before this has been read. */
    uint8_t last, older; /* The two bytes before the offset. */
    uint64_t match_end;  /* Of the latest match, or 0. */
    struct run run;
    bool has_match_beside_run;
    bool has_match_beside_letter; /* Beside a byte that is a letter in some code page. */

    /* Of the runs that are not UTF-8: */
    uint64_t latin_runs, foreign_runs, long_runs;
    struct pairing_evidence pairings[PAIRINGS];

    /* Of the text read as UTF-8. Once it has proved to be so, only invalid runs are looked at. */
    uint64_t characters, invalid_bytes, ordinary_runs, jumbled_runs;
    uint64_t line_characters, line_invalid_bytes;
    bool is_proven_utf8, has_foreign_line, is_cut_in_valid_run;
};

/* Reads on to `until` at least. The window holds the bytes from the last `until` on. */
void evidence_read(struct evidence *evidence, const struct window *bytes, uint64_t until);

/* Reads on to a match, and notes where it lies. Matches come in order, and do not overlap. */
void evidence_note_match(struct evidence *evidence, const struct window *bytes, uint64_t start,
                         uint64_t end);

/* Marks the end of the text. The questions below may then be asked. */
void evidence_finish(struct evidence *evidence);

/* Whether the text is UTF-8, but for a stray byte or a cut character here and there. */
bool is_convincing_utf8(const struct evidence *evidence);

/* Whether what is not UTF-8 is mostly accents and punctuation among words of ASCII's letters. */
bool is_latin_text(const struct evidence *evidence);

/* Whether the text is clearly in a code page of one byte for each character. */
bool is_single_byte_text(const struct evidence *evidence);

/* Whether a match starts inside a character, and the text could well be paired that way. */
bool may_cut_character(const struct evidence *evidence, enum pairing pairing);

#endif
