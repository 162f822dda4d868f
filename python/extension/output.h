/*
 * A str or bytes that is written from left to right, in the object that will be returned. Null or
 * false means an exception.
 */
#ifndef PYTHON_OUTPUT_H
#define PYTHON_OUTPUT_H

#include "units.h"

/* It starts as zeros but for `is_str`. The caller releases `object` in the end. */
struct output {
    bool is_str;
    PyObject *object;
    uint8_t *data;
    size_t length, capacity, width;
    Py_UCS4 max_character; /* The most that the object's kind of str can hold. */
};

/* Makes room for `extra` more units, of which none is above `max_character`. */
bool output_reserve(struct output *output, size_t extra, Py_UCS4 max_character);

/* Appends the units from `start` up to `end`, for which there is room. It needs no GIL. */
static inline void output_put(struct output *output, const struct units *from, size_t start,
                              size_t end)
{
    copy_units(from, start, end - start, output->width,
               output->data + output->length * output->width);
    output->length += end - start;
}

/* Returns the result. `may_be_narrower` says that no character may need its kind of str. */
PyObject *output_finish(struct output *output, bool may_be_narrower);

/* Whether one of these characters needs the kind of str that holds up to `max_character`. */
bool needs_kind(const uint8_t *data, size_t width, size_t length, Py_UCS4 max_character);

#endif
