#include "results.h"

#include "prefetch.h"

PyTypeObject *import_match_type(void)
{
    PyObject *const module = PyImport_ImportModule("kmpx._match");
    PyObject *type = module ? PyObject_GetAttrString(module, "Match") : NULL;

    if (type && !(PyType_Check(type) && PyType_IsSubtype((PyTypeObject *)type, &PyTuple_Type))) {
        PyErr_SetString(PyExc_TypeError, "kmpx.Match is no longer a kind of tuple");
        Py_CLEAR(type);
    }
    Py_XDECREF(module);
    return (PyTypeObject *)type;
}

/*
 * A long list of matches spends most of its time waiting for memory, so its matches share integers.
 * Matches that are near each other often have an offset in common, and many have one pattern.
 */
enum { OFFSET_SLOTS = 64, MIN_LONG_LIST = 1024 };

struct recent_offset {
    uint64_t value;
    PyObject *integer; /* Borrowed from a match in the list that is being filled. */
};

/* What is kept while a long list is filled. */
struct long_list {
    size_t match_count;
    struct recent_offset offsets[OFFSET_SLOTS];
    PyObject *patterns; /* Null, or a tuple of the integers 0, 1, 2 and so on, one a pattern. */
    struct pool_prefetch offset_pool, match_pool;
};

static inline PyObject *new_offset(uint64_t value, struct long_list *state)
{
    if (!state)
        return PyLong_FromLongLong((long long)value);

    struct recent_offset *const slot = &state->offsets[value % OFFSET_SLOTS];
    if (slot->value == value && slot->integer)
        return new_reference(slot->integer);
    *slot = (struct recent_offset){value, PyLong_FromLongLong((long long)value)};
    prefetch_pool(&state->offset_pool, slot->integer);
    return slot->integer;
}

static inline PyObject *new_pattern_index(size_t index, const struct long_list *state)
{
    if (state && state->patterns)
        return new_reference(PyTuple_GET_ITEM(state->patterns, (Py_ssize_t)index));
    return PyLong_FromSize_t(index);
}

/*
 * `state` is null outside a long list. A tuple of integers can be in no cycle, so the garbage
 * collector is never told of it.
 */
static inline PyObject *new_match_in(const struct scan *scan, size_t index, struct long_list *state)
{
    const kmpx_match *const match = &scan_matches(scan)[index];
    PyTupleObject *const tuple = PyObject_GC_NewVar(PyTupleObject, scan->engine->match_type, 3);

    if (!tuple)
        return NULL;
#if PY_VERSION_HEX >= 0x030e0000
    tuple->ob_hash = -1;
#endif
    if (state)
        prefetch_pool(&state->match_pool, tuple);

    PyObject **const fields = tuple->ob_item;
    fields[0] = new_offset(match->start, state);
    fields[1] = new_offset(match->end, state);
    fields[2] = new_pattern_index(match->pattern, state);
    if (fields[0] && fields[1] && fields[2])
        return (PyObject *)tuple;
    Py_DECREF(tuple);
    return NULL;
}

PyObject *new_match(const struct scan *scan, size_t index)
{
    return new_match_in(scan, index, NULL);
}

/*
 * Made together, these integers lie together and stay in the cache. If each were made at its first
 * use, they would be spread among the matches, and every later use would be a cache miss.
 */
static PyObject *make_pattern_indexes(size_t pattern_count)
{
    PyObject *tuple = PyTuple_New((Py_ssize_t)pattern_count);

    for (size_t i = 0; tuple && i < pattern_count; i++) {
        PyObject *const index = PyLong_FromSize_t(i);

        PyTuple_SET_ITEM(tuple, (Py_ssize_t)i, index);
        if (!index)
            Py_CLEAR(tuple);
    }
    return tuple;
}

/* Moves the matches that the scan holds to the list. */
static bool append_matches(PyObject *list, struct scan *scan, struct long_list *state)
{
    const size_t count = scan_match_count(scan);
    const size_t pattern_count = scan->engine->pattern_count;
    bool is_appended = true;

    if (state)
        state->match_count += count;
    /* Waiting for as many matches as patterns keeps the cost to one integer a match. */
    if (state && !state->patterns && state->match_count >= pattern_count) {
        state->patterns = make_pattern_indexes(pattern_count);
        is_appended = state->patterns != NULL;
    }
    for (size_t i = 0; is_appended && i < count; i++) {
        PyObject *const match = new_match_in(scan, i, state);

        is_appended = match && PyList_Append(list, match) == 0;
        Py_XDECREF(match);
    }
    scan->matches.size = 0;
    return is_appended;
}

/* Appends the matches that the scan holds, and all that follow them. */
static bool append_many_matches(struct scan *scan, PyObject *list)
{
    struct long_list state = {0};

    /* The garbage collector would otherwise walk the growing list several times, for nothing. */
    PyObject_GC_UnTrack(list);

    bool is_appended = append_matches(list, scan, &state);
    while (is_appended && !scan->is_done)
        is_appended = scan_run(scan) && append_matches(list, scan, &state);
    PyObject_GC_Track(list);
    Py_XDECREF(state.patterns);
    return is_appended;
}

bool append_all_matches(struct scan *scan, PyObject *list)
{
    if (!scan_run(scan))
        return false;
    if (scan->is_done && scan_match_count(scan) < MIN_LONG_LIST)
        return append_matches(list, scan, NULL);
    return append_many_matches(scan, list);
}

PyObject *list_all_matches(struct scan *scan)
{
    PyObject *list = PyList_New(0);

    if (list && !append_all_matches(scan, list))
        Py_CLEAR(list);
    return list;
}

PyObject *list_counts(struct scan *scan)
{
    const size_t pattern_count = scan->engine->pattern_count;
    uint64_t *const counts = PyMem_Calloc(pattern_count, sizeof *counts);

    if (!counts)
        return PyErr_NoMemory();
    cursor_collect(&scan->cursor, counts);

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
