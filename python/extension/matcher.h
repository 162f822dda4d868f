/* The class kmpx.Matcher from within, and its methods, which other files define. */
#ifndef PYTHON_MATCHER_H
#define PYTHON_MATCHER_H

#include "scan.h"
#include "tokens.h"

enum { MAX_WIDTH = 4 };

/* Nothing that Python can see changes after it is made. */
struct matcher {
    PyObject ob_base;
    PyObject *patterns; /* From gather_patterns(), so a matcher is in no cycle. */
    size_t total_length;
    PyTypeObject *match_type; /* Each interpreter has its own. */
    PyObject *weak_references;
    enum text_kind kind;
    bool overlapping, prefers_first, ignore_case, whole_words, normalize;
    /* By whether matches overlap, and then by width. Each is null until it is needed. */
    struct engine *engines[2][MAX_WIDTH + 1];
    uint64_t encoded_lengths[MAX_WIDTH + 1]; /* By width: how much text had no engine of its own. */
};

extern PyTypeObject matcher_type, iterator_type, stream_type;

static inline size_t count_patterns(const struct matcher *matcher)
{
    return (size_t)PyTuple_GET_SIZE(matcher->patterns);
}

/* Raises a TypeError for patterns of tokens. */
bool check_searches_bytes(const struct matcher *matcher);

/* choice.c. Null means an exception. */

/* The engine that takes any text of the matcher's kind, and so chunks of several widths too. */
struct engine *general_engine(struct matcher *matcher, bool overlapping);

/* The slow path of engine_for(). */
struct engine *choose_engine(struct matcher *matcher, const struct units *text, bool overlapping);

/* The best engine for a text that is the whole input. */
static inline struct engine *engine_for(struct matcher *matcher, const struct units *text,
                                        bool overlapping)
{
    struct engine *const engine =
        matcher->engines[overlapping][text->needs_encoding ? text->width : VARIABLE_WIDTH];

    return engine ? engine : choose_engine(matcher, text, overlapping);
}

/* A method that is called as METH_ONE_ARGUMENT. */
typedef PyObject *one_argument_method(struct matcher *matcher, PyObject *const *arguments,
                                      Py_ssize_t count, PyObject *keywords);

/* contains.c */
one_argument_method matcher_contains, matcher_contains_each;

/* searches.c */
one_argument_method matcher_count, matcher_count_by_pattern, matcher_find, matcher_find_all;

/* iterator.c */
one_argument_method matcher_finditer;

/* replace.c */
PyObject *matcher_replace(struct matcher *matcher, PyObject *arguments, PyObject *keywords);
PyObject *matcher_gather_replacements(struct matcher *matcher, PyObject *given);
PyObject *matcher_replace_gathered(struct matcher *matcher, PyObject *const *arguments,
                                   Py_ssize_t count);

/* arrow/search.c */
PyObject *matcher_contains_in_column(struct matcher *matcher, PyObject *column);
PyObject *matcher_count_in_column(struct matcher *matcher, PyObject *column);
PyObject *matcher_replace_in_column(struct matcher *matcher, PyObject *arguments);

/* stream.c */
PyObject *matcher_stream(struct matcher *matcher, PyObject *unused);

/* ranges.c */
PyObject *matcher_find_in_range(struct matcher *matcher, PyObject *arguments);
PyObject *matcher_count_in_range(struct matcher *matcher, PyObject *arguments);

#endif
