/* Lists, tuples and arrays of integers, as units. */
#ifndef PYTHON_TOKENS_H
#define PYTHON_TOKENS_H

#include "units.h"

/* Tokens are searched as 32-bit units. An array of another width is converted a chunk at a time. */
enum { TOKEN_WIDTH = sizeof(uint32_t) };

/* Whether it is a list, a tuple, or an array whose items are wider than a byte. */
bool holds_tokens(PyObject *object);

/* borrow_units() for such an object. It refuses one with an item that is no token. */
bool borrow_tokens(struct units *units, PyObject *object, const char *role);

/* Writes `length` tokens from `start` on. It needs no GIL. */
void copy_tokens(const struct units *units, size_t start, size_t length, uint32_t *out);

/* A tuple of plain integers. Null means an exception. */
PyObject *tuple_of_tokens(const struct units *units);

#endif
