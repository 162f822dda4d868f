/* What text is usually made of: the letters of each language, and the commonest ideographs. */
#ifndef CLI_ENCODINGS_LANGUAGES_H
#define CLI_ENCODINGS_LANGUAGES_H

#include "encodings/readings.h"

/* An alphabet's letters beyond ASCII, in lower case, from the frequent to the rare. */
struct language {
    const char *letters[3];
    uint8_t rarity; /* What it costs to suppose that text is in this language. */
};

enum { LANGUAGE_COUNT = 32 };

extern const struct language languages[LANGUAGE_COUNT];

extern const char vowels[], final_letters[], inner_letters[], glides[], punctuation[],
    usual_signs[];

/* The characters with a first byte and a second in these ranges. */
struct pair_range {
    uint8_t first_from, first_to, second_from, second_to, cost;
};

enum {
    FREQUENT_COST = 2,
    BORROWED_COST = 5,
    /* No ideograph or syllable costs more. Whatever does is hardly ever written. */
    MAX_IDEOGRAPH_COST = 12
};

/* Each national standard puts its few thousand everyday characters in a block of their own. */
struct pair_layout {
    const struct pair_range *ranges; /* A later one overrides an earlier. All zeros ends them. */
    const char *borrowed; /* Frequent in another language, which it also holds. Or null. */
    const char *frequent;
};

/* By reading, from FIRST_SCORED up to FIRST_CODE_PAGE. */
extern const struct pair_layout pair_layouts[FIRST_CODE_PAGE];

#endif
