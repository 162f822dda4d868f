/* The class kmpx.Stream. It refuses each call that would break a rule of the library's streams. */
#include "matcher.h"

#include "results.h"

enum stream_state {
    STREAM_OPEN,
    STREAM_BUSY, /* It is searching, so a call from a thread or a signal handler is refused. */
    STREAM_FINISHED,
    STREAM_BROKEN /* An exception ended a call in the middle of its chunk. */
};

struct stream {
    PyObject ob_base;
    struct matcher *matcher;
    struct scan *scan; /* Null once it is finished or broken. */
    enum stream_state state;
    size_t pending; /* As of the last call, so that it can be read at any time. */
};

static bool check_open(const struct stream *stream)
{
    if (stream->state == STREAM_BUSY)
        PyErr_SetString(PyExc_RuntimeError, "the stream is already in use");
    else if (stream->state == STREAM_FINISHED)
        PyErr_SetString(PyExc_ValueError, "the stream is finished");
    else if (stream->state == STREAM_BROKEN)
        PyErr_SetString(PyExc_ValueError, "the stream lost part of a chunk to an exception");
    return stream->state == STREAM_OPEN;
}

static PyObject *search_chunk(struct stream *stream, const struct units *chunk, bool ends_input)
{
    if (!check_open(stream))
        return NULL;
    stream->state = STREAM_BUSY;
    scan_feed(stream->scan, chunk, ends_input);

    PyObject *const matches = list_all_matches(stream->scan);
    if (matches)
        stream->pending = cursor_pending(&stream->scan->cursor);
    stream->state = !matches ? STREAM_BROKEN : ends_input ? STREAM_FINISHED : STREAM_OPEN;
    if (stream->state != STREAM_OPEN) {
        scan_close(stream->scan);
        stream->scan = NULL;
    }
    return matches;
}

static PyObject *stream_feed(struct stream *stream, PyObject *const *arguments, Py_ssize_t count,
                             PyObject *keywords)
{
    PyObject *const object = only_argument(arguments, count, keywords, "feed", "chunk");
    struct units chunk;

    if (!object || !borrow_units(&chunk, object, stream->matcher->kind, "the chunk"))
        return NULL;

    PyObject *const matches = search_chunk(stream, &chunk, false);
    release_units(&chunk);
    return matches;
}

static PyObject *stream_finish(struct stream *stream, PyObject *Py_UNUSED(unused))
{
    return search_chunk(stream, &(struct units){0}, true);
}

static PyObject *get_pending(PyObject *stream, void *Py_UNUSED(unused))
{
    return PyLong_FromSize_t(((struct stream *)stream)->pending);
}

static void stream_dealloc(struct stream *stream)
{
    scan_close(stream->scan);
    Py_DECREF(stream->matcher);
    Py_TYPE(stream)->tp_free(stream);
}

PyObject *matcher_stream(struct matcher *matcher, PyObject *Py_UNUSED(unused))
{
    struct stream *const stream = (struct stream *)stream_type.tp_alloc(&stream_type, 0);

    if (!stream)
        return NULL;
    stream->matcher = (struct matcher *)new_reference((PyObject *)matcher);
    stream->scan = scan_open(general_engine(matcher, matcher->overlapping), GOAL_ALL,
                             matcher->kind == KIND_STR ? OFFSETS_IN_CHARACTERS : OFFSETS_IN_BYTES);
    if (stream->scan)
        return (PyObject *)stream;
    Py_DECREF(stream);
    return NULL;
}

/* It serves as __deepcopy__() too, since the matcher never changes. */
static PyObject *stream_copy(struct stream *stream, PyObject *Py_UNUSED(memo))
{
    struct stream *const copy = (struct stream *)stream_type.tp_alloc(&stream_type, 0);

    if (!copy)
        return NULL;
    copy->matcher = (struct matcher *)new_reference((PyObject *)stream->matcher);
    copy->state = stream->state;
    copy->pending = stream->pending;
    if (stream->state == STREAM_FINISHED)
        return (PyObject *)copy;
    copy->scan = check_open(stream) ? scan_copy(stream->scan) : NULL;
    if (copy->scan)
        return (PyObject *)copy;
    Py_DECREF(copy);
    return NULL;
}

static PyMethodDef methods[] = {
    {"feed", AS_METHOD(stream_feed), METH_ONE_ARGUMENT,
     "feed($self, /, chunk)\n--\n\n"
     "Search the next chunk, and return a list of the matches that are now certain."},
    {"finish", AS_METHOD(stream_finish), METH_NOARGS,
     "finish($self, /)\n--\n\nEnd the input, and return a list of the remaining matches."},
    {"__copy__", AS_METHOD(stream_copy), METH_NOARGS,
     "__copy__($self, /)\n--\n\nReturn a stream at the same place, which goes its own way."},
    {"__deepcopy__", AS_METHOD(stream_copy), METH_O,
     "__deepcopy__($self, memo, /)\n--\n\nThe same as __copy__()."},
    {0},
};

static PyGetSetDef properties[] = {
    {"pending", get_pending,
     .doc = "The length of the input's tail in which an unreported match may start."},
    {0},
};

PyTypeObject stream_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "kmpx.Stream",
    .tp_doc = "A search of an input that comes in chunks. Matcher.stream() makes one.\n\n"
              "It gives the matches of find_all() on the whole input, however that is cut.\n"
              "One thread uses it at a time.",
    .tp_basicsize = sizeof(struct stream),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_dealloc = (destructor)stream_dealloc,
    .tp_methods = methods,
    .tp_getset = properties,
};
