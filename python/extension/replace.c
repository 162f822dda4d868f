/* Matcher.replace(), and the method behind Replacer.replace(). */
#include "matcher.h"

#include "output.h"
#include "results.h"

struct rewriter {
    struct units text;
    enum text_kind kind;
    Py_UCS4 max_character; /* Of the text's kind of str, or 0 for bytes. */
    PyObject *function;    /* If it is set, it gives the replacements, a batch at a time. */
    /* A tuple of plain strings: one for all, one for each pattern, or one for each of a batch. */
    PyObject *replacements;
    size_t copied;       /* The text before this index is dealt with. */
    bool has_lost_width; /* A match held a character that needed the text's kind of str. */
    struct output output;
};

/* ---- Replacements ---- */

/* A pandas Series has keys() too, but iterating over it gives its values. */
static bool is_mapping(PyObject *object)
{
    return !PyList_Check(object) && !PyTuple_Check(object) &&
           PyObject_HasAttrString(object, "keys") && !PyObject_HasAttrString(object, "dtype");
}

static PyObject *plain_replacement(PyObject *object, enum text_kind kind)
{
    struct units units;

    if (!borrow_units(&units, object, kind, "a replacement"))
        return NULL;

    PyObject *const plain = plain_string(object, &units);
    release_units(&units);
    return plain;
}

/* It refuses a replacement of the wrong kind, whether or not its pattern is in the text. */
static PyObject *gather_replacements(PyObject *given, size_t pattern_count, enum text_kind kind)
{
    const bool is_one = is_one_string(given);

    /* A mapping would give its keys, and a set has no order. */
    if (!is_one && (is_mapping(given) || PyAnySet_Check(given) ||
                    (!Py_TYPE(given)->tp_iter && !PySequence_Check(given))))
        return PyErr_Format(
            PyExc_TypeError,
            "replacements must be str, bytes, a sequence of them or a function, not %.100s",
            Py_TYPE(given)->tp_name);

    PyObject *const items = is_one ? PyTuple_Pack(1, given) : PySequence_Tuple(given);
    if (!items)
        return NULL;

    const Py_ssize_t count = PyTuple_GET_SIZE(items);
    PyObject *tuple = is_one || (size_t)count == pattern_count
                          ? PyTuple_New(count)
                          : PyErr_Format(PyExc_ValueError,
                                         "expected %zu replacements, one for each pattern, not %zd",
                                         pattern_count, count);
    for (Py_ssize_t i = 0; tuple && i < count; i++) {
        PyObject *const replacement = plain_replacement(PyTuple_GET_ITEM(items, i), kind);

        PyTuple_SET_ITEM(tuple, i, replacement);
        if (!replacement)
            Py_CLEAR(tuple);
    }
    Py_DECREF(items);
    return tuple;
}

/* The results gather in a list, since the function could come upon a tuple that had gaps. */
static PyObject *call_for_each_match(const struct rewriter *rewriter, const struct scan *scan)
{
    PyObject *results = PyList_New(0);

    for (size_t i = 0; results && i < scan_match_count(scan); i++) {
        PyObject *const match = new_match(scan, i);
        PyObject *const result = match ? PyObject_CallOneArg(rewriter->function, match) : NULL;
        PyObject *const plain = result ? plain_replacement(result, rewriter->kind) : NULL;

        if (!plain || PyList_Append(results, plain) < 0)
            Py_CLEAR(results);
        Py_XDECREF(plain);
        Py_XDECREF(result);
        Py_XDECREF(match);
    }

    PyObject *const tuple = results ? PyList_AsTuple(results) : NULL;
    Py_XDECREF(results);
    return tuple;
}

static PyObject *replacement_for(const struct rewriter *rewriter, const struct scan *scan,
                                 size_t match_index)
{
    const size_t index = rewriter->function ? match_index
                         : PyTuple_GET_SIZE(rewriter->replacements) == 1
                             ? 0
                             : scan_matches(scan)[match_index].pattern;

    return PyTuple_GET_ITEM(rewriter->replacements, (Py_ssize_t)index);
}

/* ---- Rewriting ---- */

/* Makes room for all the rest of the text, as it will be once the scan's matches are replaced. */
static bool reserve_for_batch(struct rewriter *rewriter, const struct scan *scan)
{
    const struct units *const text = &rewriter->text;
    size_t length = text->length - rewriter->copied;
    Py_UCS4 max_character = rewriter->max_character;

    for (size_t i = 0; i < scan_match_count(scan); i++) {
        const kmpx_match *const match = &scan_matches(scan)[i];
        const size_t match_length = (size_t)(match->end - match->start);
        PyObject *const object = replacement_for(rewriter, scan, i);
        struct units replacement;

        if (text->is_str ? !PyUnicode_CheckExact(object) : !PyBytes_CheckExact(object)) {
            PyErr_SetString(PyExc_TypeError, "a replacement is not of the text's type");
            return false;
        }
        view_plain_string(&replacement, object);
        if (__builtin_add_overflow(length - match_length, replacement.length, &length))
            return check_status(KMPX_NO_MEMORY);
        if (replacement.needs_encoding)
            max_character = Py_MAX(max_character, PyUnicode_MAX_CHAR_VALUE(object));
        if (text->needs_encoding && !rewriter->has_lost_width)
            rewriter->has_lost_width =
                needs_kind(text->data + match->start * text->width, text->width, match_length,
                           rewriter->max_character);
    }
    return output_reserve(&rewriter->output, length, max_character);
}

static bool replace_batch(struct rewriter *rewriter, const struct scan *scan)
{
    if (rewriter->function)
        Py_XSETREF(rewriter->replacements, call_for_each_match(rewriter, scan));
    if (!rewriter->replacements || !reserve_for_batch(rewriter, scan))
        return false;
    for (size_t i = 0; i < scan_match_count(scan); i++) {
        const kmpx_match *const match = &scan_matches(scan)[i];
        struct units replacement;

        view_plain_string(&replacement, replacement_for(rewriter, scan, i));
        output_put(&rewriter->output, &rewriter->text, rewriter->copied, (size_t)match->start);
        output_put(&rewriter->output, &replacement, 0, replacement.length);
        rewriter->copied = (size_t)match->end;
    }
    return true;
}

static PyObject *rewrite(struct rewriter *rewriter, struct scan *scan, PyObject *original)
{
    for (; !scan->is_done; scan->matches.size = 0) {
        if (!scan_run(scan) || (scan_match_count(scan) > 0 && !replace_batch(rewriter, scan)))
            return NULL;
    }
    if (!rewriter->output.object)
        return plain_string(original, &rewriter->text);
    output_put(&rewriter->output, &rewriter->text, rewriter->copied, rewriter->text.length);
    return output_finish(&rewriter->output, rewriter->has_lost_width);
}

/* `is_gathered` says that `given` is a tuple from gather_replacements(). */
static PyObject *replace(struct matcher *matcher, PyObject *text, PyObject *given, bool is_gathered)
{
    struct rewriter rewriter = {0};

    if (matcher->kind == KIND_TOKENS)
        return PyErr_Format(PyExc_TypeError, "patterns of tokens cannot be replaced");
    if (!borrow_units(&rewriter.text, text, matcher->kind & KIND_EITHER, "the text"))
        return NULL;
    rewriter.output.is_str = rewriter.text.is_str;
    rewriter.kind = rewriter.text.is_str ? KIND_STR : KIND_BYTES;
    rewriter.max_character = rewriter.text.is_str ? PyUnicode_MAX_CHAR_VALUE(text) : 0;
    if (is_gathered)
        rewriter.replacements = new_reference(given);
    else if (PyCallable_Check(given) && !is_one_string(given))
        rewriter.function = given;
    else
        rewriter.replacements = gather_replacements(given, count_patterns(matcher), rewriter.kind);

    struct scan *const scan =
        rewriter.function || rewriter.replacements
            ? scan_open_on(engine_for(matcher, &rewriter.text, false), GOAL_ALL, &rewriter.text)
            : NULL;
    PyObject *const result = scan ? rewrite(&rewriter, scan, text) : NULL;
    scan_close(scan);
    Py_XDECREF(rewriter.output.object);
    Py_XDECREF(rewriter.replacements);
    release_units(&rewriter.text);
    return result;
}

PyObject *matcher_replace(struct matcher *matcher, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"text", "replacements", NULL};
    PyObject *text = NULL, *given = NULL;

    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO:replace", names, &text, &given))
        return NULL;
    return replace(matcher, text, given, false);
}

PyObject *matcher_gather_replacements(struct matcher *matcher, PyObject *given)
{
    if (matcher->kind == KIND_TOKENS)
        return PyErr_Format(PyExc_TypeError, "patterns of tokens cannot be replaced");
    return gather_replacements(given, count_patterns(matcher), matcher->kind);
}

PyObject *matcher_replace_gathered(struct matcher *matcher, PyObject *const *arguments,
                                   Py_ssize_t count)
{
    if (count != 2 || !PyTuple_Check(arguments[1]) ||
        (size_t)PyTuple_GET_SIZE(arguments[1]) != count_patterns(matcher))
        return PyErr_Format(PyExc_TypeError, "expected a text and a replacement for each pattern");
    return replace(matcher, arguments[0], arguments[1], true);
}
