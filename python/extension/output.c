#include "output.h"

#include "text/base/bounds.h"

enum { MAX_ASCII = 0x7f, MAX_LATIN_1 = 0xff, MAX_BASIC_PLANE = 0xffff };

static bool resize(struct output *output, size_t capacity)
{
    return (output->is_str ? PyUnicode_Resize(&output->object, (Py_ssize_t)capacity)
                           : _PyBytes_Resize(&output->object, (Py_ssize_t)capacity)) == 0;
}

/* Moves what is written to a new object. */
static bool renew(struct output *output, size_t capacity, Py_UCS4 max_character)
{
    PyObject *const object = output->is_str ? PyUnicode_New((Py_ssize_t)capacity, max_character)
                                            : PyBytes_FromStringAndSize(NULL, (Py_ssize_t)capacity);
    const struct units written = {output->data, output->length, .width = output->width};

    if (!object)
        return false;
    if (output->length > 0)
        copy_units(&written, 0, written.length, PyUnicode_KIND(object), PyUnicode_DATA(object));
    Py_XSETREF(output->object, object);
    output->max_character = max_character;
    return true;
}

bool output_reserve(struct output *output, size_t extra, Py_UCS4 max_character)
{
    if (extra > (size_t)PY_SSIZE_T_MAX / 2 - output->length)
        return check_status(KMPX_NO_MEMORY);

    /* The first size is exact, since it is usually the last. An empty object would be shared. */
    const size_t needed = max_size(output->length + extra, 1);
    const size_t capacity = needed <= output->capacity
                                ? output->capacity
                                : max_size(needed, output->capacity + output->capacity / 2);
    if (!output->object || max_character > output->max_character) {
        if (!renew(output, capacity, max_character))
            return false;
    } else if (capacity > output->capacity && !resize(output, capacity)) {
        return false;
    }
    output->capacity = capacity;
    output->data =
        output->is_str ? PyUnicode_DATA(output->object) : (void *)PyBytes_AS_STRING(output->object);
    output->width = output->is_str ? (size_t)PyUnicode_KIND(output->object) : 1;
    return true;
}

bool needs_kind(const uint8_t *data, size_t width, size_t length, Py_UCS4 max_character)
{
    enum { BLOCK = 256 };
    const Py_UCS4 narrower = max_character > MAX_BASIC_PLANE ? MAX_BASIC_PLANE
                             : max_character > MAX_LATIN_1   ? MAX_LATIN_1
                                                             : MAX_ASCII;
    Py_UCS4 bits = 0;

    /* A block has no early exit, so that its loop becomes vector instructions. */
    for (size_t start = 0; start < length && bits <= narrower; start += BLOCK) {
        for (size_t i = start; i < min_size(start + BLOCK, length); i++)
            bits |= load_unit_at(data, width, i);
    }
    return bits > narrower;
}

PyObject *output_finish(struct output *output, bool may_be_narrower)
{
    /* Python compares strings on the premise that each is of the narrowest kind that holds it. */
    if (may_be_narrower &&
        !needs_kind(output->data, output->width, output->length, output->max_character))
        return PyUnicode_FromKindAndData((int)output->width, output->data,
                                         (Py_ssize_t)output->length);
    return resize(output, output->length) ? new_reference(output->object) : NULL;
}
