/* What the cost of a line needs to know of each of its characters. */
#ifndef CLI_ENCODINGS_TRAITS_H
#define CLI_ENCODINGS_TRAITS_H

#include "encodings/languages.h"

/* The letters come last. A mark belongs to the letter before it, and so counts as one. */
enum kind { SEPARATOR, SYMBOL, LOWER, UPPER, CASELESS, MARK };

enum script { NO_SCRIPT, LATIN, GREEK, CYRILLIC, HEBREW, ARABIC, THAI, OTHER_SCRIPT };

enum {
    IS_ASCII = 1,
    IS_VOWEL = 2,
    ENDS_WORD = 4,
    NEVER_BEGINS_WORD = 8,
    FOLLOWS_VOWEL = 16,
    IS_UNKNOWN = 32 /* It has no everyday use in any language that we know. */
};

/* Of a byte that is no character in its encoding. One is enough to rule a short line out. */
enum { INVALID_COST = 24 };

struct trait {
    uint8_t kind, script, flags;
    uint8_t cost;    /* In the language that uses it most. */
    uint16_t letter; /* Its row of letter_costs, or 0 if no language has it. */
};

static inline bool is_letter(struct trait trait)
{
    return trait.kind >= LOWER;
}

static inline bool is_ascii_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* Any code point will do, and so will INVALID_CODE_POINT. */
struct trait trait_of(int32_t code_point);

/* By letter and language: how much more than its trait's cost the letter has there. It is filled
 * once trait_of() has given any letter. */
extern uint8_t letter_costs[][LANGUAGE_COUNT];

/* The traits of a code page's 256 bytes. */
const struct trait *traits_in(enum reading reading);

#endif
