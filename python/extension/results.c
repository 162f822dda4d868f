#include "results.h"

static PyTypeObject *match_type;

bool import_match_type(void)
{
    PyObject *const module = PyImport_ImportModule("kmpx._match");

    match_type = module ? (PyTypeObject *)PyObject_GetAttrString(module, "Match") : NULL;
    Py_XDECREF(module);
    return match_type != NULL;
}

/* A tuple of integers can be in no cycle, so the garbage collector is never told of it. */
PyObject *new_match(const kmpx_match *match)
{
    PyTupleObject *const tuple = PyObject_GC_NewVar(PyTupleObject, match_type, 3);

    if (!tuple)
        return NULL;
#if PY_VERSION_HEX >= 0x030e0000
    tuple->ob_hash = -1;
#endif

    PyObject **const fields = tuple->ob_item;
    fields[0] = PyLong_FromLongLong((long long)match->start);
    fields[1] = PyLong_FromLongLong((long long)match->end);
    fields[2] = PyLong_FromLongLong(match->pattern);
    if (fields[0] && fields[1] && fields[2])
        return (PyObject *)tuple;
    Py_DECREF(tuple);
    return NULL;
}

bool append_all_matches(struct scan *scan, PyObject *list)
{
    while (!scan->is_done) {
        if (!scan_run(scan))
            return false;
        for (size_t i = 0; i < scan_match_count(scan); i++) {
            PyObject *const match = new_match(&scan_matches(scan)[i]);
            const bool is_appended = match && PyList_Append(list, match) == 0;

            Py_XDECREF(match);
            if (!is_appended)
                return false;
        }
        scan->matches.size = 0;
    }
    return true;
}

PyObject *list_all_matches(struct scan *scan)
{
    PyObject *list = PyList_New(0);

    if (list && !append_all_matches(scan, list))
        Py_CLEAR(list);
    return list;
}

PyObject *list_counts(struct scan *scan, size_t pattern_count)
{
    uint64_t *const counts = PyMem_Calloc(pattern_count, sizeof *counts);

    if (!counts)
        return PyErr_NoMemory();
    kmpx_text_stream_collect(scan->stream, counts);

    PyObject *list = PyList_New((Py_ssize_t)pattern_count);
    for (size_t i = 0; list && i < pattern_count; i++) {
        PyObject *const count = PyLong_FromUnsignedLongLong(counts[i]);

        PyList_SET_ITEM(list, (Py_ssize_t)i, count);
        if (!count)
            Py_CLEAR(list);
    }
    PyMem_Free(counts);
    return list;
}
