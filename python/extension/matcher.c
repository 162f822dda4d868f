/* Making, describing and pickling a matcher, and the table of its methods. */
#include "matcher.h"

#include "patterns.h"
#include "results.h"

#include <stddef.h>
#include <structmember.h>

bool check_searches_bytes(const struct matcher *matcher)
{
    if (matcher->kind == KIND_TOKENS)
        PyErr_SetString(PyExc_TypeError, "patterns of tokens cannot search a file or a column");
    return matcher->kind != KIND_TOKENS;
}

static bool check_options(const struct matcher *matcher)
{
    const char *const option = matcher->ignore_case   ? "ignore_case"
                               : matcher->whole_words ? "whole_words"
                               : matcher->normalize   ? "normalize"
                                                      : NULL;

    if (matcher->kind != KIND_TOKENS || !option)
        return true;
    PyErr_Format(PyExc_ValueError, "%s does not apply to patterns of tokens", option);
    return false;
}

static PyObject *matcher_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"patterns",    "overlapping", "prefer", "ignore_case",
                            "whole_words", "normalize",   NULL};
    PyObject *given = NULL;
    const char *prefer = "longest";
    int overlapping = 1, ignore_case = 0, whole_words = 0, normalize = 0;

    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|$psppp:Matcher", names, &given,
                                     &overlapping, &prefer, &ignore_case, &whole_words, &normalize))
        return NULL;
    if (strcmp(prefer, "longest") != 0 && strcmp(prefer, "first") != 0)
        return PyErr_Format(PyExc_ValueError, "prefer must be 'longest' or 'first', not '%.100s'",
                            prefer);

    struct matcher *const matcher = (struct matcher *)type->tp_alloc(type, 0);
    if (!matcher)
        return NULL;
    matcher->overlapping = overlapping;
    matcher->prefers_first = strcmp(prefer, "first") == 0;
    matcher->ignore_case = ignore_case;
    matcher->whole_words = whole_words;
    matcher->normalize = normalize;
    matcher->match_type = import_match_type();
    if (matcher->match_type)
        matcher->patterns = gather_patterns(given, &matcher->kind, &matcher->total_length);
    if (matcher->patterns && check_options(matcher) && general_engine(matcher, overlapping))
        return (PyObject *)matcher;
    Py_DECREF(matcher);
    return NULL;
}

static void matcher_dealloc(struct matcher *matcher)
{
    if (matcher->weak_references)
        PyObject_ClearWeakRefs((PyObject *)matcher);
    for (size_t width = 0; width <= MAX_WIDTH; width++) {
        engine_free(matcher->engines[false][width]);
        engine_free(matcher->engines[true][width]);
    }
    Py_XDECREF(matcher->match_type);
    Py_XDECREF(matcher->patterns);
    Py_TYPE(matcher)->tp_free(matcher);
}

static const char *preference(const struct matcher *matcher)
{
    return matcher->prefers_first ? "first" : "longest";
}

static PyObject *matcher_repr(struct matcher *matcher)
{
    return PyUnicode_FromFormat("<kmpx.Matcher of %zu pattern%s%s%s%s%s%s>",
                                count_patterns(matcher), count_patterns(matcher) == 1 ? "" : "s",
                                matcher->overlapping ? "" : ", overlapping=False",
                                matcher->prefers_first ? ", prefer='first'" : "",
                                matcher->ignore_case ? ", ignore_case=True" : "",
                                matcher->whole_words ? ", whole_words=True" : "",
                                matcher->normalize ? ", normalize=True" : "");
}

static PyObject *matcher_reduce(PyObject *matcher, PyObject *Py_UNUSED(unused))
{
    PyObject *const module = PyImport_ImportModule("kmpx._pickles");
    PyObject *const result = module ? PyObject_CallMethod(module, "reduce", "O", matcher) : NULL;

    Py_XDECREF(module);
    return result;
}

static PyObject *matcher_copy(PyObject *matcher, PyObject *Py_UNUSED(memo))
{
    return new_reference(matcher);
}

static PyObject *get_prefer(PyObject *matcher, void *Py_UNUSED(unused))
{
    return PyUnicode_FromString(preference((struct matcher *)matcher));
}

static PyObject *get_reach(PyObject *object, void *Py_UNUSED(unused))
{
    struct matcher *const matcher = (struct matcher *)object;

    if (!check_searches_bytes(matcher))
        return NULL;
    return PyLong_FromSize_t(
        kmpx_text_matcher_reach(general_engine(matcher, matcher->overlapping)->of_text));
}

static PyGetSetDef properties[] = {
    {"prefer", get_prefer, .doc = "'longest' or 'first': which match wins at one start."},
    {"_reach", get_reach, .doc = "How many bytes from an offset decide if a match starts there."},
    {0},
};

#define MEMBER(name, type, doc)                                    \
    {                                                              \
#name, type, offsetof(struct matcher, name), READONLY, doc \
    }

static PyMemberDef members[] = {
    MEMBER(patterns, T_OBJECT, "The patterns, as a tuple. Match.pattern is an index into it."),
    MEMBER(overlapping, T_BOOL, "Whether matches may overlap."),
    MEMBER(ignore_case, T_BOOL, "Whether case is folded."),
    MEMBER(whole_words, T_BOOL, "Whether only whole words match."),
    MEMBER(normalize, T_BOOL, "Whether the NFC and NFD spellings match too."),
    {0},
};

/* Python reads a method's signature from the first line of its docstring. */
#define SEARCH(name, argument, doc)                          \
    {                                                        \
#name, AS_METHOD(matcher_##name), METH_ONE_ARGUMENT, \
            #name "($self, /, " #argument ")\n--\n\n" doc    \
    }

static PyMethodDef methods[] = {
    SEARCH(contains, text, "Return whether the text has a match."),
    SEARCH(contains_each, texts,
           "Return a list with contains() of each text.\n\n"
           "A missing value, such as None, NaN or pandas.NA, gives False."),
    SEARCH(count, text, "Return the number of matches, in time linear in the text."),
    SEARCH(count_by_pattern, text, "Return a list with the number of matches of each pattern."),
    SEARCH(find, text, "Return the first Match, or None."),
    SEARCH(find_all, text, "Return a list of every Match, ordered by start and then by pattern."),
    SEARCH(finditer, text,
           "Return an iterator over the matches of find_all(), which searches as it is read.\n\n"
           "A buffer cannot be resized or closed until the iterator is used up or dropped."),
    {"replace", AS_METHOD(matcher_replace), METH_VARARGS | METH_KEYWORDS,
     "replace($self, /, text, replacements)\n--\n\n"
     "Return the text, as str or bytes, with its matches replaced.\n\n"
     "There is one replacement for all patterns, a sequence with one for each, or a function\n"
     "that takes a Match and returns its replacement. The matches are those of\n"
     "overlapping=False, and a replacement is not searched again."},
    {"stream", AS_METHOD(matcher_stream), METH_NOARGS,
     "stream($self, /)\n--\n\nReturn a new Stream, to search an input that comes in chunks."},
    {"__reduce__", AS_METHOD(matcher_reduce), METH_NOARGS,
     "__reduce__($self, /)\n--\n\nPickle a format number, the patterns and the options."},
    {"__copy__", matcher_copy, METH_NOARGS,
     "__copy__($self, /)\n--\n\nReturn the matcher itself, since it never changes."},
    {"__deepcopy__", matcher_copy, METH_O,
     "__deepcopy__($self, memo, /)\n--\n\nThe same as __copy__()."},
    {"_gather_replacements", AS_METHOD(matcher_gather_replacements), METH_O,
     "_gather_replacements($self, replacements, /)\n--\n\n"
     "Check a replacement for each pattern, and return them as a tuple of plain strings."},
    {"_replace_gathered", AS_METHOD(matcher_replace_gathered), METH_FASTCALL,
     "_replace_gathered($self, text, replacements, /)\n--\n\n"
     "replace() with such a tuple, in a time that does not depend on its length."},
    {"_contains_in_column", AS_METHOD(matcher_contains_in_column), METH_O,
     "_contains_in_column($self, column, /)\n--\n\nSee kmpx.arrow.contains()."},
    {"_count_in_column", AS_METHOD(matcher_count_in_column), METH_O,
     "_count_in_column($self, column, /)\n--\n\nSee kmpx.arrow.count()."},
    {"_replace_in_column", AS_METHOD(matcher_replace_in_column), METH_VARARGS,
     "_replace_in_column($self, column, replacements, /)\n--\n\n"
     "See kmpx.arrow.replace(). The replacements are a tuple of bytes, one for each pattern."},
    {"_find_in_range", AS_METHOD(matcher_find_in_range), METH_VARARGS,
     "_find_in_range($self, chunks, start, stop, /)\n--\n\n"
     "List the matches in chunks of bytes that start in range(start, stop), by byte offsets."},
    {"_count_in_range", AS_METHOD(matcher_count_in_range), METH_VARARGS,
     "_count_in_range($self, chunks, start, stop, /)\n--\n\n"
     "Count the matches of _find_in_range() for each pattern."},
    {0},
};

PyTypeObject matcher_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "kmpx.Matcher",
    .tp_doc = "Matcher(patterns, *, overlapping=True, prefer='longest', ignore_case=False, "
              "whole_words=False, normalize=False)\n--\n\n"
              "Compiled patterns: one str or bytes, or an iterable of one kind.\n\n"
              "str patterns search str, and bytes patterns any contiguous buffer. Patterns of\n"
              "tokens are lists, tuples or arrays of integers, and search those. A matcher\n"
              "never changes. Threads may share it, and it can be pickled.\n\n"
              "overlapping  If false, take the leftmost match and go on from its end.\n"
              "prefer       Which of the leftmost is taken: 'longest', or 'first' in the list.\n"
              "ignore_case  Unicode's simple case folding, or ASCII's for bytes.\n"
              "whole_words  No letter, digit, mark or underscore may adjoin a match, except at\n"
              "             an edge that has Han or kana on either side. ASCII's rule for bytes.\n"
              "normalize    Also find the NFC and NFD spellings of str patterns.",
    .tp_basicsize = sizeof(struct matcher),
    .tp_weaklistoffset = offsetof(struct matcher, weak_references),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = matcher_new,
    .tp_dealloc = (destructor)matcher_dealloc,
    .tp_repr = (reprfunc)matcher_repr,
    .tp_methods = methods,
    .tp_members = members,
    .tp_getset = properties,
};
