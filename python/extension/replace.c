/* Matcher.replace(). */
#include "matcher.h"

struct rewriter {
    struct units text;
    enum text_kind kind;
    PyObject *replacements; /* A tuple: one for all patterns, or one for each. */
    size_t width;           /* Of the output's units: the widest of the text and replacements. */
    size_t copied;          /* The text before this index is dealt with. */
    struct buffer output;
};

/* A pandas Series has keys() too, but iterating over it gives its values. */
static bool is_mapping(PyObject *object)
{
    return !PyList_Check(object) && !PyTuple_Check(object) &&
           PyObject_HasAttrString(object, "keys") && !PyObject_HasAttrString(object, "dtype");
}

static PyObject *gather_replacements(PyObject *given, size_t pattern_count)
{
    if (is_one_string(given))
        return PyTuple_Pack(1, given);
    /* A mapping would give its keys, and a set has no order. */
    if (is_mapping(given) || PyAnySet_Check(given) ||
        (!Py_TYPE(given)->tp_iter && !PySequence_Check(given)))
        return PyErr_Format(PyExc_TypeError,
                            "replacements must be str, bytes or a sequence of them, not %.100s",
                            Py_TYPE(given)->tp_name);

    PyObject *tuple = PySequence_Tuple(given);
    if (tuple && (size_t)PyTuple_GET_SIZE(tuple) != pattern_count) {
        PyErr_Format(PyExc_ValueError, "expected %zu replacements, one for each pattern, not %zd",
                     pattern_count, PyTuple_GET_SIZE(tuple));
        Py_CLEAR(tuple);
    }
    return tuple;
}

static bool borrow_replacement(struct units *units, const struct rewriter *rewriter, size_t index)
{
    return borrow_units(units, PyTuple_GET_ITEM(rewriter->replacements, (Py_ssize_t)index),
                        rewriter->kind, "a replacement");
}

/* It also refuses a replacement of the wrong kind, whether or not its pattern is in this text. */
static bool choose_width(struct rewriter *rewriter)
{
    rewriter->width = rewriter->text.width;
    for (size_t i = 0; i < (size_t)PyTuple_GET_SIZE(rewriter->replacements); i++) {
        struct units replacement;

        if (!borrow_replacement(&replacement, rewriter, i))
            return false;
        rewriter->width = max_size(rewriter->width, replacement.width);
        release_units(&replacement);
    }
    return true;
}

static bool put_units(struct rewriter *rewriter, const struct units *from, size_t start, size_t end)
{
    struct buffer *const output = &rewriter->output;
    const size_t length = end - start;

    if (length > SIZE_MAX / rewriter->width || !buffer_reserve(output, length * rewriter->width))
        return check_status(KMPX_NO_MEMORY);
    copy_units(from, start, length, rewriter->width, output->data + output->size);
    output->size += length * rewriter->width;
    return true;
}

static bool replace_match(struct rewriter *rewriter, const kmpx_match *match)
{
    const size_t index = PyTuple_GET_SIZE(rewriter->replacements) == 1 ? 0 : match->pattern;
    struct units replacement;

    if (!put_units(rewriter, &rewriter->text, rewriter->copied, (size_t)match->start) ||
        !borrow_replacement(&replacement, rewriter, index))
        return false;
    rewriter->copied = (size_t)match->end;

    const bool is_put = put_units(rewriter, &replacement, 0, replacement.length);
    release_units(&replacement);
    return is_put;
}

static bool replace_all(struct rewriter *rewriter, struct scan *scan)
{
    while (!scan->is_done) {
        if (!scan_run(scan))
            return false;
        for (size_t i = 0; i < scan_match_count(scan); i++) {
            if (!replace_match(rewriter, &scan_matches(scan)[i]))
                return false;
        }
        scan->matches.size = 0;
    }
    return true;
}

static PyObject *finish_output(struct rewriter *rewriter, PyObject *original)
{
    const struct buffer *const output = &rewriter->output;

    if (rewriter->copied == 0 && (PyUnicode_CheckExact(original) || PyBytes_CheckExact(original)))
        return new_reference(original);
    if (!put_units(rewriter, &rewriter->text, rewriter->copied, rewriter->text.length))
        return NULL;
    if (rewriter->kind == KIND_BYTES)
        return PyBytes_FromStringAndSize((const char *)output->data, (Py_ssize_t)output->size);
    /* This narrows the units again if the widest characters were replaced. */
    return PyUnicode_FromKindAndData((int)rewriter->width, output->data,
                                     (Py_ssize_t)(output->size / rewriter->width));
}

PyObject *matcher_replace(struct matcher *matcher, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"text", "replacements", NULL};
    PyObject *text = NULL, *given = NULL, *result = NULL;
    struct rewriter rewriter = {0};

    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO:replace", names, &text, &given) ||
        !borrow_units(&rewriter.text, text, matcher->kind, "the text"))
        return NULL;
    rewriter.kind = rewriter.text.is_str ? KIND_STR : KIND_BYTES;
    rewriter.replacements = gather_replacements(given, count_patterns(matcher));

    struct engine *const engine =
        rewriter.replacements && choose_width(&rewriter) ? disjoint_engine(matcher) : NULL;
    struct scan *const scan = engine ? scan_open_on(engine, GOAL_ALL, &rewriter.text) : NULL;
    if (scan && replace_all(&rewriter, scan))
        result = finish_output(&rewriter, text);
    scan_close(scan);
    buffer_free(&rewriter.output);
    Py_XDECREF(rewriter.replacements);
    release_units(&rewriter.text);
    return result;
}
