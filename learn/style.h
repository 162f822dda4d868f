/* The conventions in which textbooks print KMP's table. */
#ifndef LEARN_STYLE_H
#define LEARN_STYLE_H

#include <stdbool.h>
#include <stddef.h>

enum style { STYLE_BORDERS, STYLE_NEXT, STYLE_NEXTVAL, STYLE_NEXT0, STYLE_NEXTVAL0, STYLE_COUNT };

/* The names of --style, in the order of the enum, and then a null. */
extern const char *const style_names[];

/* Whether it is Knuth's strong table, which skips the borders that would fail again. */
static inline bool is_strong_style(enum style style)
{
    return style == STYLE_NEXTVAL || style == STYLE_NEXTVAL0;
}

/* The index of a string's first symbol. */
static inline size_t first_index(enum style style)
{
    return style == STYLE_NEXT || style == STYLE_NEXTVAL;
}

#endif
