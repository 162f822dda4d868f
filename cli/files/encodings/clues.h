/*
 * A clue is a short piece of a pattern, within one line, with at least two characters beyond ASCII.
 * If a passage holds one when read in some encoding, that is very likely its encoding. One such
 * character would prove nothing: about one line in ten holds it by chance.
 */
#ifndef CLI_FILES_ENCODINGS_CLUES_H
#define CLI_FILES_ENCODINGS_CLUES_H

#include "text/base/string_list.h"

#include <kmpx_text.h>

enum script {
    SCRIPT_LATIN = 1,
    SCRIPT_GREEK = 2,
    SCRIPT_CYRILLIC = 4,
    SCRIPT_HEBREW = 8,
    SCRIPT_ARABIC = 16,
    SCRIPT_THAI = 32,
    SCRIPT_EAST_ASIAN = 64
};

struct clues {
    kmpx_text_matcher *matcher; /* Null if no pattern gives a clue. */
    unsigned scripts;           /* Those that the clues are written in. */
};

/* Returns false if memory ran out. */
bool compile_clues(struct clues *clues, const struct strings *patterns, bool ignores_case);

#endif
