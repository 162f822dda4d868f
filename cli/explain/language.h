/* Everything that explain says, in each language. sentence.c knows the {fields}. */
#ifndef CLI_EXPLAIN_LANGUAGE_H
#define CLI_EXPLAIN_LANGUAGE_H

#include "explain/trace.h"

/* The short labels, by the names that the web page asks for them with. */
#define FOR_EACH_WORD(X) \
    X(step)              \
    X(text)              \
    X(pattern)           \
    X(prefix)            \
    X(window)            \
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
    const char *titles[ALGORITHM_COUNT];
    const char *ideas[ALGORITHM_COUNT]; /* What to know before the first step. */
    const char *reasons[REASON_COUNT];
    const char *no_match, *one_match, *many_matches, *no_border, *longest_border, *z_done;
    const char *automaton;
#define DECLARE_WORD(name) const char *name;
    FOR_EACH_WORD(DECLARE_WORD)
#undef DECLARE_WORD
};

extern const struct language english, chinese;

#endif
