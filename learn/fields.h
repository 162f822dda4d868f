/* What each {field} in a language's templates stands for. */
#ifndef LEARN_FIELDS_H
#define LEARN_FIELDS_H

#include "learn/language.h"
#include "text/base/buffer.h"

/* A trace, and the language to tell it in. */
struct lesson {
    const struct trace *trace;
    const struct language *language;
};

/* Appends a template with its fields filled in; `step` is null for one about the whole trace. */
void put_filled(struct buffer *out, const struct lesson *lesson, const char *template,
                const struct step *step);

void put_quoted(struct buffer *out, const struct lesson *lesson, struct sequence string);

/* Appends an entry such as "next[3] = 1", with the index in the trace's style. */
void put_table_entry(struct buffer *out, const struct trace *trace, const struct table *table,
                     size_t index);

#endif
