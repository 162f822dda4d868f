/* Making, describing and pickling a matcher, and the table of its methods. */
#include "matcher.h"

#include "patterns.h"

#include <stddef.h>
#include <structmember.h>

/* kmpx._unpickle() reads this format, and must go on reading it when there is another. */
enum { PICKLE_FORMAT = 1 };

static unsigned flags_of(const struct matcher *matcher, bool overlapping)
{
    const unsigned choice = matcher->prefers_first ? KMPX_LEFTMOST_FIRST : KMPX_NON_OVERLAPPING;

    return (overlapping ? 0U : choice) | (matcher->ignore_case ? KMPX_TEXT_IGNORE_CASE : 0U) |
           (matcher->whole_words ? KMPX_TEXT_WORDS_CJK : 0U) |
           (matcher->normalize ? KMPX_TEXT_NORMAL_FORMS : 0U) |
           (unsigned)(matcher->kind == KIND_BYTES ? KMPX_TEXT_BYTES : KMPX_TEXT_CHARACTER_OFFSETS);
}

struct engine *disjoint_engine(struct matcher *matcher)
{
    if (!matcher->overlapping)
        return &matcher->engine;
    if (!matcher->disjoint.compiled) {
        kmpx_text_matcher *const compiled =
            compile_patterns(matcher->patterns, flags_of(matcher, false));

        if (!compiled)
            return NULL;
        /* Another thread may have done the same while the GIL was released. */
        if (matcher->disjoint.compiled)
            kmpx_text_matcher_free(compiled);
        else
            matcher->disjoint.compiled = compiled;
    }
    return &matcher->disjoint;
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
    matcher->patterns = gather_patterns(given, &matcher->kind);
    if (matcher->patterns) {
        matcher->engine.pattern_count = matcher->disjoint.pattern_count = count_patterns(matcher);
        matcher->engine.compiled =
            compile_patterns(matcher->patterns, flags_of(matcher, overlapping));
    }
    if (matcher->engine.compiled)
        return (PyObject *)matcher;
    Py_DECREF(matcher);
    return NULL;
}

static void matcher_dealloc(struct matcher *matcher)
{
    if (matcher->weak_references)
        PyObject_ClearWeakRefs((PyObject *)matcher);
    engine_free(&matcher->engine);
    engine_free(&matcher->disjoint);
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

static PyObject *matcher_reduce(struct matcher *matcher, PyObject *Py_UNUSED(unused))
{
    PyObject *const package = PyImport_ImportModule("kmpx");
    PyObject *const unpickle = package ? PyObject_GetAttrString(package, "_unpickle") : NULL;

    Py_XDECREF(package);
    if (!unpickle)
        return NULL;
    return Py_BuildValue("N(iO{sN ss sN sN sN})", unpickle, PICKLE_FORMAT, matcher->patterns,
                         "overlapping", PyBool_FromLong(matcher->overlapping), "prefer",
                         preference(matcher), "ignore_case", PyBool_FromLong(matcher->ignore_case),
                         "whole_words", PyBool_FromLong(matcher->whole_words), "normalize",
                         PyBool_FromLong(matcher->normalize));
}

static PyObject *get_prefer(PyObject *matcher, void *Py_UNUSED(unused))
{
    return PyUnicode_FromString(preference((struct matcher *)matcher));
}

static PyObject *get_reach(PyObject *matcher, void *Py_UNUSED(unused))
{
    return PyLong_FromSize_t(kmpx_text_matcher_reach(((struct matcher *)matcher)->engine.compiled));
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
     "There is one replacement for all patterns, or a sequence with one for each. The\n"
     "matches are those of overlapping=False, and a replacement is not searched again."},
    {"stream", AS_METHOD(matcher_stream), METH_NOARGS,
     "stream($self, /)\n--\n\nReturn a new Stream, to search an input that comes in chunks."},
    {"__reduce__", AS_METHOD(matcher_reduce), METH_NOARGS,
     "__reduce__($self, /)\n--\n\nPickle a format number, the patterns and the options."},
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
              "str patterns search str, and bytes patterns any contiguous buffer. A matcher\n"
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
