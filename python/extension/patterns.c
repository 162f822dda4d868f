#include "patterns.h"

#include "encode.h"
#include "text/base/buffer.h"

/* A copy cannot change later, and brings no class of the caller's into a pickle. */
static PyObject *plain_copy(PyObject *pattern, const struct units *units)
{
    if (units->is_str)
        return PyUnicode_FromObject(pattern);
    if (PyBytes_CheckExact(pattern))
        return new_reference(pattern);
    return PyBytes_FromStringAndSize((const char *)units->data, (Py_ssize_t)units->length);
}

/* The first pattern settles the kind. A number from NumPy is a buffer, but is no pattern. */
static PyObject *checked_pattern(PyObject *pattern, Py_ssize_t index, enum text_kind *kind)
{
    const enum text_kind own_kind = PyUnicode_Check(pattern) ? KIND_STR : KIND_BYTES;
    struct units units;

    if (own_kind == KIND_BYTES && !(PyObject_CheckBuffer(pattern) && PySequence_Check(pattern)))
        return PyErr_Format(PyExc_TypeError, "pattern %zd must be str or bytes, not %.100s", index,
                            Py_TYPE(pattern)->tp_name);
    if (!(own_kind & *kind))
        return PyErr_Format(PyExc_TypeError, "patterns mix str and bytes: pattern %zd is %.100s",
                            index, Py_TYPE(pattern)->tp_name);
    *kind = own_kind;
    if (!borrow_units(&units, pattern, own_kind, "a pattern"))
        return NULL;

    PyObject *const copy = units.length > 0
                               ? plain_copy(pattern, &units)
                               : PyErr_Format(PyExc_ValueError, "pattern %zd is empty", index);
    release_units(&units);
    return copy;
}

PyObject *gather_patterns(PyObject *given, enum text_kind *kind)
{
    const bool is_one = is_one_string(given);

    if (!is_one && !Py_TYPE(given)->tp_iter && !PySequence_Check(given))
        return PyErr_Format(PyExc_TypeError,
                            "patterns must be str, bytes or an iterable of them, not %.100s",
                            Py_TYPE(given)->tp_name);

    PyObject *const items = is_one ? PyTuple_Pack(1, given) : PySequence_Tuple(given);
    PyObject *patterns = items ? PyTuple_New(PyTuple_GET_SIZE(items)) : NULL;
    *kind = KIND_EITHER;
    for (Py_ssize_t i = 0; patterns && i < PyTuple_GET_SIZE(items); i++) {
        PyObject *const pattern = checked_pattern(PyTuple_GET_ITEM(items, i), i, kind);

        PyTuple_SET_ITEM(patterns, i, pattern);
        if (!pattern)
            Py_CLEAR(patterns);
    }
    Py_XDECREF(items);
    return patterns;
}

/* Puts the patterns' bytes end to end, and sets each one's size in `list`. */
static bool join_patterns(PyObject *patterns, kmpx_bytes *list, struct buffer *joined)
{
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(patterns); i++) {
        const size_t before = joined->size;
        struct units units;

        if (!borrow_units(&units, PyTuple_GET_ITEM(patterns, i), KIND_EITHER, "a pattern"))
            return false;
        if (before + units.length > KMPX_MAX_PATTERN_BYTES)
            return check_status(KMPX_TOO_LARGE);
        if (!units.needs_encoding)
            put_bytes(joined, units.data, units.length);
        else if (buffer_reserve(joined, ENCODING_ROOM(units.length)))
            joined->size += encode_units(&units, 0, units.length, joined->data + before);
        list[i].size = joined->size - before;
    }
    return check_status(joined->failed ? KMPX_NO_MEMORY : KMPX_OK);
}

kmpx_text_matcher *compile_patterns(PyObject *patterns, unsigned flags)
{
    const size_t count = (size_t)PyTuple_GET_SIZE(patterns);
    kmpx_bytes *const list = PyMem_Calloc(count, sizeof *list);
    struct buffer joined = {0};
    kmpx_text_matcher *compiled = NULL;

    if (!list) {
        PyErr_NoMemory();
    } else if (join_patterns(patterns, list, &joined)) {
        for (size_t i = 0, at = 0; i < count; at += list[i++].size)
            list[i].data = joined.data + at;

        PyThreadState *const state = release_gil_for(joined.size);
        const kmpx_status status = kmpx_text_compile(list, count, flags, &compiled);
        retake_gil(state);
        check_status(status);
    }
    buffer_free(&joined);
    PyMem_Free(list);
    return compiled;
}
