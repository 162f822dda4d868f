/* Everything that a lesson says, in each language. fields.c fills in the {fields}. */
#ifndef LEARN_LANGUAGE_H
#define LEARN_LANGUAGE_H

#include "learn/trace.h"

/* The short labels, by the names that the web page asks for them with. */
#define FOR_EACH_WORD(X) \
    X(step)              \
    X(text)              \
    X(pattern)           \
    X(prefix)            \
    X(window)            \
    X(string)            \
    X(state)             \
    X(trie)              \
    X(path)              \
    X(mirror)            \
    X(link)              \
    X(ends)              \
    X(finished)          \
    X(result)            \
    X(comparisons)       \
    X(equal)             \
    X(known)             \
    X(mismatch)          \
    X(kept)              \
    X(back)              \
    X(next)              \
    X(play)              \
    X(pause)             \
    X(keys)              \
    X(other)             \
    X(any)

struct language {
    const char *tag; /* For HTML's lang attribute. */
    const char *open_quote, *close_quote, *colon;
    const char *comma, *space; /* Between the items of a list, and between sentences. */
    const char *titles[ALGORITHM_COUNT];
    const char *ideas[ALGORITHM_COUNT]; /* These come before the first step. */
    const char *next_title, *nextval_search_title;
    const char *next_idea, *nextval_idea, *next_building, *nextval_building;
    const char *phases[PHASE_COUNT];
    const char *reasons[REASON_COUNT];
    const char *j_goes_back, *j_leaves_pattern, *patterns_end; /* These follow a reason. */
    const char *root, *other_state;                            /* A state within a sentence. */
    const char *no_match, *one_match, *many_matches, *no_border, *longest_border, *z_done;
    const char *first_match, *longest_slide, *no_slide, *possible_slide, *longest_palindrome;
    const char *automaton, *trie_caption, *trie_legend;
#define DECLARE_WORD(name) const char *name;
    FOR_EACH_WORD(DECLARE_WORD)
#undef DECLARE_WORD
};

extern const struct language english, chinese;

#endif
