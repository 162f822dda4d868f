/* A str, bytes or sequence of integers, as the 32-bit symbols that the tables take. */
#ifndef PYTHON_SYMBOLS_H
#define PYTHON_SYMBOLS_H

#include "python_api.h"

struct symbols {
    uint32_t *data; /* The caller frees it with PyMem_Free(), also after a failure. */
    size_t length;
};

/*
 * The tables only ask whether symbols are equal. So an integer that does not fit gets a stand-in,
 * which is noted in the dict `stand_ins`. Strings that are compared share that dict.
 */
bool load_symbols(struct symbols *symbols, PyObject *object, PyObject *stand_ins);

#endif
