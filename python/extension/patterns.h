/* From the patterns that a caller gives to compiled ones. Null or false means an exception. */
#ifndef PYTHON_PATTERNS_H
#define PYTHON_PATTERNS_H

#include "units.h"

#include <kmpx_text.h>

/* Takes one pattern or an iterable, and returns a tuple of plain str or of plain bytes. */
PyObject *gather_patterns(PyObject *given, enum text_kind *kind);

/* Takes such a tuple. It lets go of the GIL if the patterns are large. */
kmpx_text_matcher *compile_patterns(PyObject *patterns, unsigned flags);

#endif
