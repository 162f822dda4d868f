/* The class kmpx.Matcher from within, and its methods, which other files define. */
#ifndef PYTHON_MATCHER_H
#define PYTHON_MATCHER_H

#include "scan.h"

/* Nothing that Python can see changes after it is made. */
struct matcher {
    PyObject ob_base;
    PyObject *patterns; /* A tuple of plain str or bytes, so a matcher is in no cycle. */
    PyObject *weak_references;
    enum text_kind kind;
    bool overlapping, prefers_first, ignore_case, whole_words, normalize;
    struct engine engine;
    struct engine disjoint; /* For replacing, if `engine` overlaps. It is compiled on first use. */
};

extern PyTypeObject matcher_type, iterator_type, stream_type;

static inline size_t count_patterns(const struct matcher *matcher)
{
    return (size_t)PyTuple_GET_SIZE(matcher->patterns);
}

/* An engine whose matches do not overlap. Null means an exception. */
struct engine *disjoint_engine(struct matcher *matcher);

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

/* stream.c */
PyObject *matcher_stream(struct matcher *matcher, PyObject *unused);

/* ranges.c */
PyObject *matcher_find_in_range(struct matcher *matcher, PyObject *arguments);
PyObject *matcher_count_in_range(struct matcher *matcher, PyObject *arguments);

#endif
