/*
 * A trace in words. They are printable UTF-8 on one line, whatever the strings hold. The caller
 * frees each buffer.
 */
#ifndef LEARN_SENTENCE_H
#define LEARN_SENTENCE_H

#include "learn/fields.h"

struct buffer tell_title(const struct lesson *lesson);

/* What to know before the first step. */
struct buffer tell_idea(const struct lesson *lesson);

struct buffer tell_step(const struct lesson *lesson, const struct step *step);
struct buffer tell_conclusion(const struct lesson *lesson);

/* The names of the two strings in a diagram. */
const char *upper_name(const struct lesson *lesson, enum phase phase);
const char *lower_name(const struct lesson *lesson);

#endif
