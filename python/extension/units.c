#include "units.h"

static void refuse_kind(PyObject *object, enum text_kind kind, const char *role)
{
    const char *const wanted = kind == KIND_STR     ? "str, as the patterns are"
                               : kind == KIND_BYTES ? "bytes-like, as the patterns are"
                                                    : "str or bytes-like";

    PyErr_Format(PyExc_TypeError, "%s must be %s, not %.100s", role, wanted,
                 Py_TYPE(object)->tp_name);
}

bool borrow_buffer(struct units *units, PyObject *object, enum text_kind kind, const char *role)
{
    if (units->is_str || !(kind & KIND_BYTES) || !PyObject_CheckBuffer(object)) {
        refuse_kind(object, kind, role);
        return false;
    }
    units->width = 1;
    units->needs_encoding = false;
    if (PyBytes_CheckExact(object)) {
        units->data = (const uint8_t *)PyBytes_AS_STRING(object);
        units->length = (size_t)PyBytes_GET_SIZE(object);
        return true;
    }
    if (PyObject_GetBuffer(object, &units->lock, PyBUF_ANY_CONTIGUOUS) < 0)
        return false;
    units->data = units->lock.buf;
    units->length = (size_t)units->lock.len;
    return true;
}

void copy_units(const struct units *units, size_t start, size_t length, size_t width, void *out)
{
    if (width != units->width) {
        for (size_t i = 0; i < length; i++)
            PyUnicode_WRITE((int)width, out, (Py_ssize_t)i,
                            load_unit_at(units->data, units->width, start + i));
    } else if (length > 0) {
        memcpy(out, units->data + start * width, length * width);
    }
}
