/*
 * A passage is the unit in which doubtful text is judged: a line that is not all ASCII, less any
 * long stretch of ASCII. It begins and ends between characters in every encoding that is tried.
 */
#ifndef CLI_FILES_ENCODINGS_PASSAGE_H
#define CLI_FILES_ENCODINGS_PASSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* The ASCII that a passage takes in before its first other byte. */
    PASSAGE_LEAD = 32,
    /* So much ASCII in a row ends it. */
    PASSAGE_GAP = 128,
    MAX_PASSAGE_SIZE = 4096
};

struct passage {
    const uint8_t *data;
    size_t size;
    bool is_open;   /* The text ended first. */
    bool is_cut;    /* It grew too long, and may end inside a character. */
    bool is_binary; /* A byte that no text has lies next to it. */
};

/* Controls, but for the tab, lie between passages. */
static inline bool ends_passage(uint8_t byte)
{
    return byte < ' ' && byte != '\t';
}

/* The passage whose first byte beyond ASCII is at `at`: its offset alone, and all of it. */
size_t passage_start(const uint8_t *text, size_t at);
struct passage passage_at(const uint8_t *text, size_t size, size_t at);

/* Whether a passage is UTF-8 as some language would write it, which legacy text hardly ever is. */
bool is_sound_utf8(const struct passage *passage);

/* Whether any passage of a sample is. */
bool has_sound_utf8(const uint8_t *sample, size_t size);

/* Whether there is a control, other than NUL, that text does not use. */
bool has_binary_control(const uint8_t *bytes, size_t size);

/* Whether there is a NUL outside any hole: a run of them such as a crash leaves in a log. A run at
 * the end may go on, unless `is_whole`. */
bool has_stray_nul(const uint8_t *bytes, size_t size, bool is_whole);

/* Whether a sample has enough different text beyond ASCII for a guess to be trusted. */
bool is_well_evidenced(const uint8_t *sample, size_t size);

/* Marks each ASCII byte that stands where it may well be the second of a character's two. */
void mark_second_bytes(const uint8_t *sample, size_t size, bool *seconds);

#endif
