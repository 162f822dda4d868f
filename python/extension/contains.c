/* Whether a text has a match. This is called for each line, so every nanosecond shows. */
#include "matcher.h"

#include "encode.h"

enum {
    /* A text up to this length is searched in one call of the core, and needs no scan. */
    MAX_LINE_LENGTH = 1024,
    /*
     * With more patterns than this, the automaton reads most of a line a byte at a time. Encoding a
     * line of 32-bit units then saves more steps than it costs: a third of the time at 1,000 words.
     */
    MAX_PATTERNS_FOR_WIDE_LINES = 256,
    /* contains_each() looks at the clock after so many units: a millisecond at most. */
    UNITS_BETWEEN_LOOKS = 128 << 10,
    /* What a text costs however short it is, in units. */
    UNITS_PER_TEXT = 64
};

static const double MAX_SECONDS_WITH_GIL = 0.25;

/* These functions return 1 or 0, or -1 for an exception. */

static int line_has_match(const struct engine *engine, const struct units *line)
{
    uint8_t encoded[ENCODING_ROOM(MAX_LINE_LENGTH)];
    const kmpx_bytes bytes =
        reads_in_place(engine, line)
            ? (kmpx_bytes){line->data, line->length * line->width}
            : (kmpx_bytes){encoded, encode_units(line, 0, line->length, encoded)};

    return kmpx_find(engine->plain, bytes.data, bytes.size, NULL);
}

static int scan_has_match(struct engine *engine, const struct units *text)
{
    struct scan *const scan = scan_open_on(engine, GOAL_ANY, text);
    const int result = scan && scan_run(scan) ? scan->count > 0 : -1;

    scan_close(scan);
    return result;
}

/* Adds the text's length to `*work`. */
static inline int has_match(struct matcher *matcher, PyObject *object, size_t *work)
{
    struct units text;

    if (!borrow_units(&text, object, matcher->kind, "the text"))
        return -1;

    const bool is_line = text.length <= MAX_LINE_LENGTH;
    struct engine *const engine =
        is_line && text.width == MAX_WIDTH && count_patterns(matcher) > MAX_PATTERNS_FOR_WIDE_LINES
            ? general_engine(matcher, matcher->overlapping)
            : engine_for(matcher, &text, matcher->overlapping);
    const int result =
        is_line && engine && engine->plain && (text.is_str || reads_in_place(engine, &text))
            ? line_has_match(engine, &text)
            : scan_has_match(engine, &text);
    *work += text.length;
    release_units(&text);
    return result;
}

/*
 * Whether it is None, a NaN or pandas.NA. A NaN of any type is unequal to itself. For pandas.NA
 * that comparison gives pandas.NA again, and bool() of that raises a TypeError.
 */
static int is_missing(PyObject *object)
{
    if (PyUnicode_Check(object) || PySequence_Check(object))
        return 0;
    if (object == Py_None)
        return 1;

    PyObject *const differs = PyObject_RichCompare(object, object, Py_NE);
    int result = differs ? PyObject_IsTrue(differs) : -1;
    if (result < 0 && differs == object && PyErr_ExceptionMatches(PyExc_TypeError)) {
        PyErr_Clear();
        result = 1;
    }
    Py_XDECREF(differs);
    return result;
}

PyObject *matcher_contains(struct matcher *matcher, PyObject *const *arguments, Py_ssize_t count,
                           PyObject *keywords)
{
    PyObject *const text = only_argument(arguments, count, keywords, "contains", "text");
    size_t work = 0;
    const int result = text ? has_match(matcher, text, &work) : -1;

    return result < 0 ? NULL : new_reference(result ? Py_True : Py_False);
}

/*
 * A thread that waits for the GIL demands it only after a whole switch interval in which it was
 * never released. Releasing it more often, and taking it straight back, would shut that thread out.
 * So it is held for two intervals. `*deadline` starts as 0.
 */
static bool give_way(double *deadline)
{
    if (seconds_now() >= *deadline) {
        PyObject *const sys = PyImport_ImportModule("sys");
        PyObject *const interval = sys ? PyObject_CallMethod(sys, "getswitchinterval", NULL) : NULL;
        const double seconds = interval ? 2 * PyFloat_AsDouble(interval) : 0;

        Py_XDECREF(interval);
        Py_XDECREF(sys);
        if (PyErr_Occurred())
            return false;
        if (*deadline > 0)
            PyEval_RestoreThread(PyEval_SaveThread());
        *deadline = seconds_now() + Py_MIN(seconds, MAX_SECONDS_WITH_GIL);
    }
    return PyErr_CheckSignals() == 0;
}

static bool append_answers(struct matcher *matcher, PyObject *iterator, PyObject *answers)
{
    size_t work = 0;
    double deadline = 0;

    for (PyObject *text; (text = PyIter_Next(iterator)); work += UNITS_PER_TEXT) {
        const int missing = is_missing(text);
        const int result = missing == 0 ? has_match(matcher, text, &work) : 0;

        Py_DECREF(text);
        if (missing < 0 || result < 0 || PyList_Append(answers, result ? Py_True : Py_False) < 0)
            return false;
        if (work >= UNITS_BETWEEN_LOOKS) {
            work = 0;
            if (!give_way(&deadline))
                return false;
        }
    }
    return !PyErr_Occurred();
}

PyObject *matcher_contains_each(struct matcher *matcher, PyObject *const *arguments,
                                Py_ssize_t count, PyObject *keywords)
{
    PyObject *const texts = only_argument(arguments, count, keywords, "contains_each", "texts");

    if (!texts)
        return NULL;
    if (is_one_string(texts))
        return PyErr_Format(PyExc_TypeError,
                            "contains_each() takes an iterable of texts; for one, use contains()");

    PyObject *const iterator = PyObject_GetIter(texts);
    PyObject *answers = iterator ? PyList_New(0) : NULL;
    if (answers && !append_answers(matcher, iterator, answers))
        Py_CLEAR(answers);
    Py_XDECREF(iterator);
    return answers;
}
