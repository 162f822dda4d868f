/*
 * Turns stored bytes into text. If the head has settled an encoding, it converts from that.
 * Otherwise it has the judge read each line that matters, and passes all other lines as they are.
 *
 * The bytes are cut into sections by their offsets alone, and a line is judged only by its own
 * section. So the text is the same however the bytes arrive, and wherever a decoder begins.
 */
#ifndef CLI_ENCODINGS_DECODER_H
#define CLI_ENCODINGS_DECODER_H

#include "encodings/line_search.h"
#include "encodings/sieve.h"

/* A section ends at the last line's end before a multiple of the first size. If there is none
 * within the second, it cuts the line, between words if it can. */
enum { SECTION_SIZE = 64 * 1024, MAX_SECTION_SHORTFALL = 16 * 1024 };

/* Where the section ends whose multiple is `limit`. The window holds the shortfall before that. */
uint64_t end_of_section(const struct window *stored, uint64_t limit, uint8_t line_end);

/* What the text will be used for. It never changes how a line is judged, only which lines are. */
struct text_needs {
    struct sieves *sieves; /* Null if there are no patterns. */
    uint8_t line_end;
    bool reads_every_line;
    bool reads_matched_lines; /* All of a line with a match is shown, or its encoding. */
    /* Each reading of a line gives its matches. If not, the first that has any is the text. */
    bool takes_side_matches;
    bool wants_whole_lines;
    size_t context;           /* For side matches. */
    bool depends_on_encoding; /* What is not ASCII in the text bears on the result. */
    bool edits;
    struct encoding fallback; /* If it is chosen, it takes the place of a guess. */
};

/* What a user may need to be told. Each is the first such reading, or AS_UTF8 if there is none. */
struct guesses {
    enum reading met;      /* Of legacy text. It is looked for if the result depends on encoding. */
    enum reading used;     /* Of a line whose matches are not those of its stored bytes. */
    enum reading disputed; /* Of a line whose matches a rival reading would change. */
    /* These are only for edits: */
    enum reading opening;   /* Of the first line beyond ASCII. */
    enum reading disguised; /* Of valid UTF-8 at that place, which may be so only by chance. */
    bool has_opening;
};

/* Adds what was found in later text. */
void merge_guesses(struct guesses *guesses, const struct guesses *later);

/* All zeros is ready to begin. One decoder serves any number of texts in turn, for one `needs`. */
struct decoder {
    const struct text_needs *needs;
    struct transcript transcript;
    struct guesses guesses;
    bool is_named;

    /* Offsets in the stored bytes, in order. A window must hold them from `section_start` on. */
    uint64_t section_start;
    uint64_t line_floor; /* No line is looked at before this. */
    uint64_t done;       /* The text of the bytes before this is decided. */
    uint64_t section_limit;
    bool is_floor_in_line, is_section_plain;
    enum reading cut_reading; /* What the line before `line_floor` was converted from, if cut. */

    struct line_search search;
    kmpx_stream *hits[SIEVE_KINDS];
    bool is_out_of_memory;
};

/*
 * Begins a text at `first`, and passes the bytes from there to `from`, where a section starts.
 * `named` is the encoding that the head settled, if any; it then must begin at the text's start.
 * Returns false if that cannot be converted.
 */
bool decoder_begin(struct decoder *decoder, const struct text_needs *needs,
                   const struct encoding *named, const struct window *stored, uint64_t first,
                   uint64_t from);

/* How much to decode of a section that has not all come. */
enum haste {
    AWAIT_SECTION,
    TAKE_SURE_LINES, /* As far as what is still to come could change nothing. */
    TAKE_ALL_LINES,
    TAKE_EVERYTHING
};

/* Extends the transcript by what the window allows. Returns false if memory ran out. */
bool decode(struct decoder *decoder, const struct window *stored, enum haste haste);

/* Whether a shift sequence is in force, so that bytes depend on those before them. */
bool is_shifted(const struct decoder *decoder);

void decoder_free(struct decoder *decoder);

#endif
