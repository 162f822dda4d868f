#include "results.h"

static PyTypeObject *match_type;

bool import_match_type(void)
{
    PyObject *const module = PyImport_ImportModule("kmpx._match");

    match_type = module ? (PyTypeObject *)PyObject_GetAttrString(module, "Match") : NULL;
    Py_XDECREF(module);
    return match_type != NULL;
}

/* Most of the cost of a long list is its memory, and most of that is integers. Nested matches
 * share offsets, and a few patterns make most of the matches, so recent integers are used again. */
enum { OFFSET_SLOTS = 64, PATTERN_SLOTS = 16384, MIN_MATCHES_TO_SHARE = 8192 };

struct slot {
    uint64_t value;
    PyObject *integer; /* Borrowed from a match in the list that is being filled. */
};

struct recent_integers {
    struct slot offsets[OFFSET_SLOTS], patterns[PATTERN_SLOTS];
};

/* A null slot shares nothing. */
static inline PyObject *new_integer(uint64_t value, struct slot *slot)
{
    if (slot && slot->value == value && slot->integer)
        return new_reference(slot->integer);

    PyObject *const integer = PyLong_FromLongLong((long long)value);
    if (slot)
        *slot = (struct slot){value, integer};
    return integer;
}

/* A tuple of integers can be in no cycle, so the garbage collector is never told of it. */
static inline PyObject *new_match_sharing(const kmpx_match *match, struct recent_integers *recent)
{
    PyTupleObject *const tuple = PyObject_GC_NewVar(PyTupleObject, match_type, 3);

    if (!tuple)
        return NULL;
#if PY_VERSION_HEX >= 0x030e0000
    tuple->ob_hash = -1;
#endif

    const uint64_t start = match->start, end = match->end, pattern = match->pattern;
    PyObject **const fields = tuple->ob_item;
    fields[0] = new_integer(start, recent ? &recent->offsets[start % OFFSET_SLOTS] : NULL);
    fields[1] = new_integer(end, recent ? &recent->offsets[end % OFFSET_SLOTS] : NULL);
    fields[2] = new_integer(pattern, recent ? &recent->patterns[pattern % PATTERN_SLOTS] : NULL);
    if (fields[0] && fields[1] && fields[2])
        return (PyObject *)tuple;
    Py_DECREF(tuple);
    return NULL;
}

PyObject *new_match(const kmpx_match *match)
{
    return new_match_sharing(match, NULL);
}

static bool append_matches(PyObject *list, const struct scan *scan, struct recent_integers *recent)
{
    bool is_appended = true;

    for (size_t i = 0; is_appended && i < scan_match_count(scan); i++) {
        PyObject *const match = new_match_sharing(&scan_matches(scan)[i], recent);

        is_appended = match && PyList_Append(list, match) == 0;
        Py_XDECREF(match);
    }
    return is_appended;
}

bool append_all_matches(struct scan *scan, PyObject *list)
{
    struct recent_integers *recent = NULL;
    bool is_appended = true;

    while (is_appended && !scan->is_done) {
        is_appended = scan_run(scan);
        /* If there is no memory for this, the integers are just not shared. */
        if (!recent && scan_match_count(scan) >= MIN_MATCHES_TO_SHARE)
            recent = PyMem_Calloc(1, sizeof *recent);
        is_appended = is_appended && append_matches(list, scan, recent);
        scan->matches.size = 0;
    }
    PyMem_Free(recent);
    return is_appended;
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
