/* Judges whether the edits to an input are right, whichever encoding it really has. */
#ifndef CLI_REPLACE_DOUBT_H
#define CLI_REPLACE_DOUBT_H

#include "files/input.h"
#include "replace/evidence.h"
#include "run/plan.h"

/* It starts as all zeros, and serves any number of inputs in turn. */
struct doubt {
    const struct plan *plan;
    bool wants_words;
    kmpx_stream *stream; /* Counts the patterns in the stored bytes, undecoded. */

    /* Of the current input: */
    struct evidence evidence;
    uint64_t examined;       /* The bytes before this have been looked at. */
    uint64_t first_escape;   /* Where ISO 2022 first calls in two-byte characters, or UINT64_MAX. */
    uint64_t matches;        /* The matches that were found since the encoding was guessed. */
    uint64_t stored_matches; /* Those that `stream` counted in the same bytes. */
    bool is_counting, ends_with_escape, has_nul, is_binary;
    bool edits_beyond_ascii;
};

/* Begins an input. Returns false if memory ran out. */
bool doubt_begin(struct doubt *doubt, const struct plan *plan);

/* Looks at what is new in the input's window of bytes, before that is searched. */
void doubt_examine(struct doubt *doubt, const struct input *input);

/* Notes an edit of the bytes from `start` to `end`. */
void doubt_note_edit(struct doubt *doubt, const struct input *input, uint64_t start, uint64_t end,
                     bool is_beyond_ascii);

/* Notes a match that keeps its bytes. */
void doubt_note_kept(struct doubt *doubt);

/* Takes the evidence from the bytes before `offset`. Call it before the window drops them. */
void doubt_pass(struct doubt *doubt, const struct input *input, uint64_t offset);

/* At the input's end: why the result may be wrong, or null if it is right. */
const char *doubt_conclude(struct doubt *doubt, const struct input *input);

void doubt_free(struct doubt *doubt);

#endif
