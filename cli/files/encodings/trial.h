/* Reads passages in each common legacy encoding, to see which reading holds the patterns' clues. */
#ifndef CLI_FILES_ENCODINGS_TRIAL_H
#define CLI_FILES_ENCODINGS_TRIAL_H

#include "files/encodings/clues.h"
#include "files/encodings/encoding.h"
#include "files/encodings/passage.h"

enum { READING_COUNT = 26 };

struct trial_reading {
    iconv_t converter;
    bool is_opened; /* That was tried. The converter is still null if iconv lacks it. */
    uint64_t hits;
    size_t invalid_passages;
};

/* It starts as all zeros. The converters are reused from one input to the next. */
struct trial {
    const struct clues *clues;
    struct encoding current; /* What the input is read as. That reading is the first. */
    struct trial_reading readings[READING_COUNT];
};

/* There is at least one clue. */
void trial_begin(struct trial *trial, const struct clues *clues, const struct encoding *current);

/* Returns false if memory ran out. */
bool trial_add(struct trial *trial, const struct passage *passage);

/* Whether a clue has been found. The encoding with the most is written, the current one in a tie.
 */
bool trial_verdict(const struct trial *trial, struct encoding *encoding);

void trial_free(struct trial *trial);

#endif
