/* The private methods behind kmpx.dask. They search a range of bytes, for str or bytes patterns. */
#include "matcher.h"

#include "results.h"

/* `matches` is the list to append to, or null for a scan that tallies. */
static bool search_text(struct scan *scan, const struct units *text, bool ends_input,
                        PyObject *matches)
{
    scan_feed(scan, text, ends_input);
    return matches ? append_all_matches(scan, matches) : scan_run(scan);
}

static bool search_chunks(struct scan *scan, PyObject *iterator, PyObject *matches)
{
    for (PyObject *object; (object = PyIter_Next(iterator));) {
        struct units chunk;
        const bool is_searched = borrow_units(&chunk, object, KIND_BYTES, "a chunk") &&
                                 search_text(scan, &chunk, false, matches);

        release_units(&chunk);
        Py_DECREF(object);
        if (!is_searched)
            return false;
    }
    return !PyErr_Occurred() && search_text(scan, &(struct units){0}, true, matches);
}

static PyObject *search_range(struct matcher *matcher, PyObject *arguments, PyObject *matches)
{
    PyObject *chunks = NULL, *result = NULL;
    unsigned long long start = 0, stop = 0;

    if (!check_searches_bytes(matcher) ||
        !PyArg_ParseTuple(arguments, "OKK", &chunks, &start, &stop))
        return NULL;

    PyObject *const iterator = PyObject_GetIter(chunks);
    struct scan *const scan = iterator
                                  ? scan_open(general_engine(matcher, matcher->overlapping),
                                              matches ? GOAL_ALL : GOAL_TALLY, OFFSETS_IN_BYTES)
                                  : NULL;
    if (scan) {
        kmpx_text_stream_restrict(scan->cursor.of_text, start, stop);
        if (search_chunks(scan, iterator, matches))
            result = matches ? new_reference(matches) : list_counts(scan);
    }
    scan_close(scan);
    Py_XDECREF(iterator);
    return result;
}

PyObject *matcher_find_in_range(struct matcher *matcher, PyObject *arguments)
{
    PyObject *const matches = PyList_New(0);
    PyObject *const result = matches ? search_range(matcher, arguments, matches) : NULL;

    Py_XDECREF(matches);
    return result;
}

PyObject *matcher_count_in_range(struct matcher *matcher, PyObject *arguments)
{
    return search_range(matcher, arguments, NULL);
}
