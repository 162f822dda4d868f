/* The contents of a str or a buffer, read where Python keeps them. */
#ifndef PYTHON_UNITS_H
#define PYTHON_UNITS_H

#include "python_api.h"

/* What may be searched. A matcher with no patterns takes either. */
enum text_kind { KIND_STR = 1, KIND_BYTES = 2, KIND_EITHER = KIND_STR | KIND_BYTES };

/* A unit is what Python's index counts: a character of a str, or a byte of a buffer. */
struct units {
    const uint8_t *data;
    size_t length;
    size_t width; /* The bytes in a unit: 1, 2 or 4. */
    bool is_str;
    bool needs_encoding; /* It is a str beyond ASCII, so its data is not its UTF-8. */
    Py_buffer lock;      /* While `lock.obj` is set, that buffer cannot be resized or closed. */
};

/*
 * Whether an argument that may be one string or a collection of them is one string. An mmap is:
 * it can be iterated, but would give single bytes.
 */
bool is_one_string(PyObject *object);

/* The slow path of borrow_units(). */
bool borrow_buffer(struct units *units, PyObject *object, enum text_kind kind, const char *role);

/*
 * The caller keeps `object` alive until release_units(). An object of another kind raises a
 * TypeError that calls it `role`, and then there is nothing to release.
 */
static inline bool borrow_units(struct units *units, PyObject *object, enum text_kind kind,
                                const char *role)
{
    units->lock.obj = NULL;
    units->is_str = PyUnicode_Check(object);
    if (!units->is_str || !(kind & KIND_STR))
        return borrow_buffer(units, object, kind, role);
#if PY_VERSION_HEX < 0x030c0000
    if (PyUnicode_READY(object) < 0)
        return false;
#endif
    units->data = PyUnicode_DATA(object);
    units->length = (size_t)PyUnicode_GET_LENGTH(object);
    units->width = PyUnicode_KIND(object);
    units->needs_encoding = !PyUnicode_IS_ASCII(object);
    return true;
}

static inline void release_units(struct units *units)
{
    if (units->lock.obj)
        PyBuffer_Release(&units->lock);
}

static inline uint32_t load_unit_at(const uint8_t *data, size_t width, size_t index)
{
    return PyUnicode_READ((int)width, data, (Py_ssize_t)index);
}

/* Writes `length` units from `start` on, each widened to `width` bytes. */
void copy_units(const struct units *units, size_t start, size_t length, size_t width, void *out);

#endif
