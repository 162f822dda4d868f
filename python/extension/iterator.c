/* Matcher.finditer(), and the iterator that it returns. */
#include "matcher.h"

#include "results.h"

struct iterator {
    PyObject ob_base;
    struct matcher *matcher;
    PyObject *text_object;
    struct units text;
    struct scan *scan; /* Null once the iterator is used up. */
    size_t given;      /* How many of the scan's matches have been returned. */
    bool is_busy; /* It is searching, so a call from a thread or a signal handler is refused. */
};

static int iterator_clear(struct iterator *iterator)
{
    scan_close(iterator->scan);
    iterator->scan = NULL;
    release_units(&iterator->text);
    Py_CLEAR(iterator->text_object);
    Py_CLEAR(iterator->matcher);
    return 0;
}

static int iterator_traverse(struct iterator *iterator, visitproc visit, void *arg)
{
    /* The reference in `text.lock` is left out on purpose. If the collector knew of it, it could
     * clear a memoryview whose buffer this iterator still holds. */
    Py_VISIT(iterator->text_object);
    return 0;
}

static void iterator_dealloc(struct iterator *iterator)
{
    PyObject_GC_UnTrack(iterator);
    iterator_clear(iterator);
    Py_TYPE(iterator)->tp_free(iterator);
}

/* Null with no exception is the end. */
static PyObject *take_match(struct iterator *iterator)
{
    struct scan *const scan = iterator->scan;

    if (iterator->given == scan_match_count(scan)) {
        iterator->given = scan->matches.size = 0;
        /* A caller such as list() runs no bytecode, and so would never see a signal. */
        if (PyErr_CheckSignals() < 0 || !scan_run(scan))
            return NULL;
    }
    if (scan_match_count(scan) == 0) {
        iterator_clear(iterator);
        return NULL;
    }

    PyObject *const match = new_match(scan, iterator->given);
    iterator->given += match != NULL;
    return match;
}

static PyObject *iterator_next(struct iterator *iterator)
{
    if (!iterator->scan)
        return NULL;
    if (iterator->is_busy)
        return PyErr_Format(PyExc_RuntimeError, "the iterator is already in use");
    iterator->is_busy = true;

    PyObject *const match = take_match(iterator);
    iterator->is_busy = false;
    return match;
}

PyObject *matcher_finditer(struct matcher *matcher, PyObject *const *arguments, Py_ssize_t count,
                           PyObject *keywords)
{
    PyObject *const text = only_argument(arguments, count, keywords, "finditer", "text");
    struct iterator *const iterator =
        text ? (struct iterator *)iterator_type.tp_alloc(&iterator_type, 0) : NULL;

    if (!iterator)
        return NULL;
    iterator->matcher = (struct matcher *)new_reference((PyObject *)matcher);
    iterator->text_object = new_reference(text);
    if (borrow_units(&iterator->text, text, matcher->kind, "the text"))
        iterator->scan = scan_open_on(engine_for(matcher, &iterator->text, matcher->overlapping),
                                      GOAL_SOME, &iterator->text);
    if (iterator->scan)
        return (PyObject *)iterator;
    Py_DECREF(iterator);
    return NULL;
}

PyTypeObject iterator_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "kmpx.MatchIterator",
    .tp_doc = "The matches in one text, found as they are asked for.",
    .tp_basicsize = sizeof(struct iterator),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_dealloc = (destructor)iterator_dealloc,
    .tp_traverse = (traverseproc)iterator_traverse,
    .tp_clear = (inquiry)iterator_clear,
    .tp_iter = PyObject_SelfIter,
    .tp_iternext = (iternextfunc)iterator_next,
};
