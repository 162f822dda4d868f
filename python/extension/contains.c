/* Whether a text has a match. This is called for each line, so every nanosecond shows. */
#include "matcher.h"

#include "encode.h"

enum {
    /* A text up to this length is encoded on the stack, and needs no scan. */
    MAX_LINE_LENGTH = 1024,
    /* contains_each() gives way to threads and signals after so many units: some milliseconds. */
    UNITS_BETWEEN_BREAKS = 4 << 20,
    /* What a text costs however short it is, in units. */
    UNITS_PER_TEXT = 64
};

/* These functions return 1 or 0, or -1 for an exception. */

static int line_has_match(const struct matcher *matcher, const struct units *line)
{
    uint8_t encoded[ENCODING_ROOM(MAX_LINE_LENGTH)];
    const kmpx_bytes bytes =
        line->needs_encoding ? (kmpx_bytes){encoded, encode_units(line, 0, line->length, encoded)}
                             : (kmpx_bytes){line->data, line->length};
    bool found = false;
    const kmpx_status status =
        kmpx_text_find(matcher->engine.compiled, bytes.data, bytes.size, &found, NULL);

    return check_status(status) ? found : -1;
}

static int scan_has_match(struct matcher *matcher, const struct units *text)
{
    struct scan *const scan = scan_open_on(&matcher->engine, GOAL_ANY, text);
    const int result = scan && scan_run(scan) ? scan->count > 0 : -1;

    scan_close(scan);
    return result;
}

/* Adds the text's length to `*work`. */
static int has_match(struct matcher *matcher, PyObject *object, size_t *work)
{
    struct units text;

    if (!borrow_units(&text, object, matcher->kind, "the text"))
        return -1;

    /* With any of these, kmpx_text_find() may allocate a stream each time. A scan reuses one. */
    const bool is_plain = !matcher->ignore_case && !matcher->whole_words && !matcher->normalize;
    const int result = is_plain && text.length <= MAX_LINE_LENGTH ? line_has_match(matcher, &text)
                                                                  : scan_has_match(matcher, &text);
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

static bool append_answers(struct matcher *matcher, PyObject *iterator, PyObject *answers)
{
    size_t work = 0;

    for (PyObject *text; (text = PyIter_Next(iterator)); work += UNITS_PER_TEXT) {
        const int missing = is_missing(text);
        const int result = missing == 0 ? has_match(matcher, text, &work) : 0;

        Py_DECREF(text);
        if (missing < 0 || result < 0 || PyList_Append(answers, result ? Py_True : Py_False) < 0)
            return false;
        if (work >= UNITS_BETWEEN_BREAKS) {
            work = 0;
            PyEval_RestoreThread(PyEval_SaveThread());
            if (PyErr_CheckSignals() < 0)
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
