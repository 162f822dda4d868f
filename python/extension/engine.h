/*
 * An engine is a matcher's patterns, compiled for one way of storing text. The text library takes
 * bytes and UTF-8, with any option. The core takes units of a fixed width, which is how Python
 * stores a str, but knows nothing of case or words.
 */
#ifndef PYTHON_ENGINE_H
#define PYTHON_ENGINE_H

#include "units.h"

#include <kmpx_text.h>

/* Only `idle` changes after it is made. */
struct engine {
    kmpx_text_matcher *of_text; /* Exactly one of these two is set. */
    kmpx_matcher *of_units;
    /* Null, or a matcher of the core that can tell alone whether a text has a match. */
    const kmpx_matcher *plain;
    size_t pattern_count;
    PyTypeObject *match_type; /* Borrowed from the matcher. */

    /* A pattern with a character too wide for the units cannot match, and is left out. */
    size_t kept_count;
    uint32_t *kept_indexes; /* For each pattern of `of_units`, its index among them all. */
    size_t width, longest;  /* The bytes in a unit, and in the longest pattern. */
    bool reorders;          /* The core's order, which is by end, may not be that by start. */

    struct scan *idle; /* It spares the next search its allocations. The GIL guards it. */
};

/* The `width` that asks for the text library. */
enum { VARIABLE_WIDTH = 0 };

/*
 * Takes a tuple from gather_patterns(). It lets go of the GIL if the patterns are large. Null means
 * an exception.
 */
struct engine *engine_compile(PyObject *patterns, enum text_kind kind, size_t width,
                              unsigned flags);

/* Whether the engine can search the text as it is stored. */
static inline bool reads_in_place(const struct engine *engine, const struct units *text)
{
    return engine->of_text ? !text->needs_encoding : text->width == engine->width;
}

/* Null is allowed. */
void engine_free(struct engine *engine);

#endif
