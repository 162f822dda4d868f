/* A trace in words. They are printable UTF-8 on one line, whatever the strings hold. */
#ifndef CLI_EXPLAIN_SENTENCE_H
#define CLI_EXPLAIN_SENTENCE_H

#include "explain/language.h"
#include "text/base/buffer.h"

/* A trace, and the language to tell it in. */
struct lesson {
    const struct trace *trace;
    const struct language *language;
};

/*
 * Fills in one of the language's templates; `step` is null for those about the whole trace. The
 * caller frees the result.
 */
struct buffer fill_in(const struct lesson *lesson, const char *template, const struct step *step);

/* The template that sums up the trace. */
const char *conclusion(const struct lesson *lesson);

/* The names of the two strings in a diagram. */
const char *upper_name(const struct lesson *lesson);
const char *lower_name(const struct lesson *lesson);

#endif
