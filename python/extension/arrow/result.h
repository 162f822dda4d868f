/* A column that kmpx makes, and the class kmpx.arrow.Column, which lends it to other packages. */
#ifndef PYTHON_ARROW_RESULT_H
#define PYTHON_ARROW_RESULT_H

#include "../python_api.h"

#include "text/base/buffer.h"

#include <stdatomic.h>

/*
 * One Arrow array. It holds no Python object, since its last user may release it on any thread,
 * without the GIL, and after the interpreter has ended.
 */
struct result {
    atomic_size_t references;
    const char *format;
    size_t length, null_count;
    struct buffer name;
    struct buffer validity; /* A bit for each row. */
    struct buffer values;   /* A bit or a 64-bit integer for each row, or 64-bit offsets. */
    struct buffer strings;
    const void *buffers[3]; /* The three above, as Arrow lists them. */
};

extern PyTypeObject column_type;

/* An empty result. `format` is static, and `name` may be null. Null means an exception. */
struct result *result_create(const char *format, const char *name);

/* Null is allowed. */
void result_release(struct result *result);

/* Returns a Column that has a reference of its own. The result must not change afterwards. */
PyObject *result_as_column(struct result *result);

#endif
