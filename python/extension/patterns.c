#include "patterns.h"

#include "tokens.h"

static const char *kind_name(enum text_kind kind)
{
    return kind == KIND_STR ? "str" : kind == KIND_BYTES ? "bytes" : "tokens";
}

/* The first pattern settles the kind. A number from NumPy is a buffer, but is no pattern. */
static PyObject *checked_pattern(PyObject *pattern, Py_ssize_t index, enum text_kind *kind,
                                 size_t *total_length)
{
    const enum text_kind own_kind = PyUnicode_Check(pattern) ? KIND_STR
                                    : holds_tokens(pattern)  ? KIND_TOKENS
                                                             : KIND_BYTES;
    char role[32] = "a pattern";
    struct units units;

    if (own_kind == KIND_BYTES && !(PyObject_CheckBuffer(pattern) && PySequence_Check(pattern)))
        return PyErr_Format(PyExc_TypeError,
                            "pattern %zd must be str, bytes or a sequence of tokens, not %.100s",
                            index, Py_TYPE(pattern)->tp_name);
    if (!(own_kind & *kind))
        return PyErr_Format(PyExc_TypeError, "patterns mix %s and %s: pattern %zd is %.100s",
                            kind_name(*kind < own_kind ? *kind : own_kind),
                            kind_name(*kind < own_kind ? own_kind : *kind), index,
                            Py_TYPE(pattern)->tp_name);
    *kind = own_kind;
    if (own_kind == KIND_TOKENS)
        PyOS_snprintf(role, sizeof role, "pattern %zd", index);
    if (!borrow_units(&units, pattern, own_kind, role))
        return NULL;

    PyObject *const copy = units.length == 0
                               ? PyErr_Format(PyExc_ValueError, "pattern %zd is empty", index)
                           : own_kind == KIND_TOKENS ? tuple_of_tokens(&units)
                                                     : plain_string(pattern, &units);
    *total_length += units.length;
    release_units(&units);
    return copy;
}

PyObject *gather_patterns(PyObject *given, enum text_kind *kind, size_t *total_length)
{
    const bool is_one = is_one_string(given);

    if (!is_one && !Py_TYPE(given)->tp_iter && !PySequence_Check(given))
        return PyErr_Format(PyExc_TypeError,
                            "patterns must be str, bytes or an iterable of patterns, not %.100s",
                            Py_TYPE(given)->tp_name);

    PyObject *const items = is_one ? PyTuple_Pack(1, given) : PySequence_Tuple(given);
    PyObject *patterns = items ? PyTuple_New(PyTuple_GET_SIZE(items)) : NULL;
    *kind = KIND_ANY;
    for (Py_ssize_t i = 0; patterns && i < PyTuple_GET_SIZE(items); i++) {
        PyObject *const pattern =
            checked_pattern(PyTuple_GET_ITEM(items, i), i, kind, total_length);

        PyTuple_SET_ITEM(patterns, i, pattern);
        if (!pattern)
            Py_CLEAR(patterns);
    }
    Py_XDECREF(items);
    return patterns;
}
