/* From the patterns that a caller gives to those that a matcher keeps. Null means an exception. */
#ifndef PYTHON_PATTERNS_H
#define PYTHON_PATTERNS_H

#include "units.h"

/*
 * Takes one string or an iterable of patterns. It returns a tuple of plain str, of plain bytes or
 * of tuples of integers, and adds their lengths to `*total_length`.
 */
PyObject *gather_patterns(PyObject *given, enum text_kind *kind, size_t *total_length);

#endif
