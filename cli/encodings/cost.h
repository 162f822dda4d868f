/*
 * How unlike real text a line is in some reading. A cost is roughly the bits that a model of the
 * language would need for the line, less the 3.5 for each byte that the plainest text needs. So the
 * true reading costs little, a wrong one costs more with each character, and no step is negative.
 */
#ifndef CLI_ENCODINGS_COST_H
#define CLI_ENCODINGS_COST_H

#include "encodings/languages.h"

enum { MAX_DIGEST_SIZE = 64, NO_CEILING = UINT8_MAX };

/* A byte that is damage, and no text, costs more than any letter and less than nonsense. */
enum { STRAY_BYTE_COST = 9 };

/* The part of a line that bears on its cost: its first bytes beyond ASCII, and their neighbours. */
struct digest {
    uint8_t bytes[MAX_DIGEST_SIZE + 4]; /* Blanks follow the last, so a reader may look ahead. */
    size_t size;
    size_t high_bytes; /* Those beyond ASCII. */
    bool is_cut;       /* The line goes on, so the last character may be unfinished. */
};

/* `capacity` is at most MAX_DIGEST_SIZE. */
void digest_line(struct digest *digest, kmpx_bytes line, bool is_cut, size_t capacity);

/* Only what no language would write costs anything, so ordinary UTF-8 costs nothing. It stops early
 * as the next does. */
unsigned utf8_cost(const struct digest *digest, unsigned limit);

/* How well each language suits the letters so far: what it costs more than the best one. */
struct language_fit {
    int16_t costs[LANGUAGE_COUNT];
};

/* The fit before any letter. */
struct language_fit language_rarities(void);

/*
 * The cost in a scored reading, without that reading's rarity. It stops early, with some number
 * above `limit`, once it has passed that. No ideograph costs more than `ceiling`: a low one tells
 * what a line could be, and not what it probably is. Unless `fit` is null,
 * the line goes on in the language of earlier ones.
 */
unsigned legacy_cost(const struct digest *digest, enum reading reading, unsigned limit,
                     unsigned ceiling, struct language_fit *fit);

#endif
