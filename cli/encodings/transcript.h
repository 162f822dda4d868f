/*
 * The text of some stored bytes. It only grows at its end, by bytes that are passed as they are or
 * by bytes that are converted to UTF-8, so text that has been shown never changes. While all that
 * is kept of it was passed, it lies in the stored bytes and nothing is copied.
 */
#ifndef CLI_ENCODINGS_TRANSCRIPT_H
#define CLI_ENCODINGS_TRANSCRIPT_H

#include "encodings/charset.h"
#include "encodings/readings.h"
#include "support/window.h"

/* A match that a line has only in a reading other than the one that is in the text. */
struct side_match {
    uint64_t start;                    /* About where it lies in the text. */
    uint64_t stored_start, stored_end; /* Exactly where it lies in the stored bytes. */
    enum reading reading;
    struct window excerpt; /* The match and its context in that reading. It owns its bytes. */
    kmpx_match match;      /* In the excerpt. */
};

/* All zeros is ready to begin. It keeps its memory and its charsets from one text to the next. */
struct transcript {
    struct offset_map map; /* Its original end is how far the stored bytes are used. */
    uint64_t start;        /* The text before this is dropped. */
    uint64_t first_fault;  /* The stored offset of the first invalid sequence, or UINT64_MAX. */
    reading_set readings;  /* All those that anything was converted from. */
    struct encoding named; /* What AS_NAMED stands for. */

    bool is_copy;
    struct buffer copy; /* Ends where the text does. */
    struct buffer conversions;
    struct buffer sides;    /* Of struct side_match, by stored start and then by pattern. */
    uint64_t dropped_sides; /* How many came before those. */
    struct charset *charsets[READING_COUNT];
};

/* Begins at an offset that is the same in the text and in the stored bytes. */
void transcript_begin(struct transcript *transcript, uint64_t offset, const struct encoding *named);

/* Lets go of the text before an offset. Returns the first stored byte that the rest lies in, or
 * UINT64_MAX if that is a copy. */
uint64_t transcript_drop(struct transcript *transcript, const struct window *stored,
                         uint64_t keep_from);

/* Appends the stored bytes before `until` that have yet to be used, as they are. */
void transcript_pass(struct transcript *transcript, const struct window *stored, uint64_t until);

/* The reading's charset, with no shift in force. Null if iconv lacks it, or memory ran out. */
struct charset *transcript_charset(struct transcript *transcript, enum reading reading);

/* As transcript_pass(), but converted by the reading's charset, which must have been got. With
 * `is_cut` more will follow, so an unfinished character at the end is left unused. */
void transcript_convert(struct transcript *transcript, const struct window *stored, uint64_t until,
                        enum reading reading, bool is_cut);

/* Sets where the window lies, and what it holds. */
void transcript_show(const struct transcript *transcript, const struct window *stored,
                     struct window *text);

bool transcript_failed(const struct transcript *transcript);
void transcript_free(struct transcript *transcript);

/* ---- For those who read the text ---- */

/* What the first converted part of a range was converted from, or AS_UTF8 if there is none. */
enum reading reading_within(const struct window *text, uint64_t from, uint64_t until);

const char *name_of_reading(const struct window *text, enum reading reading);

/* The side match with this number, or the first that is still held after it; or null. It moves the
 * number to that one. */
const struct side_match *side_match_from(const struct window *text, uint64_t *number);

#endif
