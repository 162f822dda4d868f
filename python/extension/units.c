#include "units.h"

#include "tokens.h"

static void refuse_kind(PyObject *object, enum text_kind kind, const char *role)
{
    const char *const wanted =
        kind == KIND_STR     ? "str, as the patterns are"
        : kind == KIND_BYTES ? "bytes-like, as the patterns are"
        : kind == KIND_TOKENS
            ? "a list, a tuple or an array of integers wider than a byte, as the patterns are"
            : "str or bytes-like";

    PyErr_Format(PyExc_TypeError, "%s must be %s, not %.100s", role, wanted,
                 Py_TYPE(object)->tp_name);
}

/* NumPy's numbers are buffers too, but have no length. */
static bool is_bytes_like(PyObject *object)
{
    return PyObject_CheckBuffer(object) &&
           !(PyNumber_Check(object) && !PyBytes_Check(object) && !PySequence_Check(object));
}

/* Such a buffer, as from NumPy's dtype=object, holds the addresses of objects and not their text.
 */
static bool holds_objects(const Py_buffer *buffer)
{
    const char *const format = buffer->format;

    return format && strcmp(format + strspn(format, "@=<>!"), "O") == 0;
}

bool is_one_string(PyObject *object)
{
    if (PyUnicode_Check(object) || PyBytes_Check(object) || PyMemoryView_Check(object))
        return true;

    Py_buffer buffer;
    if (!is_bytes_like(object))
        return false;
    if (PyObject_GetBuffer(object, &buffer, PyBUF_FULL_RO) < 0) {
        PyErr_Clear();
        return false;
    }

    /* NumPy's arrays of strings are buffers too, but their items have other formats. */
    const bool holds_bytes =
        buffer.ndim == 1 && (!buffer.format || strcmp(buffer.format, "B") == 0);
    PyBuffer_Release(&buffer);
    return holds_bytes;
}

bool borrow_buffer(struct units *units, PyObject *object, enum text_kind kind, const char *role)
{
    units->needs_encoding = false;
    /* With no patterns any buffer will do, so its items are not looked at. */
    if ((kind == KIND_TOKENS || (kind == KIND_ANY && !is_bytes_like(object))) &&
        holds_tokens(object))
        return borrow_tokens(units, object, role);
    if (units->is_str || !(kind & KIND_BYTES) || !is_bytes_like(object)) {
        refuse_kind(object, kind, role);
        return false;
    }
    units->width = 1;
    if (PyBytes_CheckExact(object)) {
        view_plain_string(units, object);
        return true;
    }
    if (PyObject_GetBuffer(object, &units->lock, PyBUF_ANY_CONTIGUOUS | PyBUF_FORMAT) < 0)
        return false;
    if (holds_objects(&units->lock)) {
        release_units(units);
        PyErr_Format(PyExc_TypeError, "%s must hold bytes, but this %.100s holds objects", role,
                     Py_TYPE(object)->tp_name);
        return false;
    }
    units->data = units->lock.buf;
    units->length = (size_t)units->lock.len;
    return true;
}

PyObject *plain_string(PyObject *object, const struct units *units)
{
    if (units->is_str)
        return PyUnicode_FromObject(object);
    if (PyBytes_CheckExact(object))
        return new_reference(object);
    return PyBytes_FromStringAndSize((const char *)units->data, (Py_ssize_t)units->length);
}
