#include "result.h"

#include "abi.h"

struct column {
    PyObject ob_base;
    struct result *result;
};

struct result *result_create(const char *format, const char *name)
{
    struct result *const result = calloc(1, sizeof *result);

    if (result) {
        atomic_init(&result->references, 1);
        result->format = format;
        put_string(&result->name, name ? name : "");
        put_byte(&result->name, 0);
        /* Some consumers refuse a null buffer, even an empty one. */
        if (!result->name.failed && buffer_reserve(&result->values, 1) &&
            buffer_reserve(&result->strings, 1))
            return result;
    }
    result_release(result);
    PyErr_NoMemory();
    return NULL;
}

static struct result *retain(struct result *result)
{
    atomic_fetch_add(&result->references, 1);
    return result;
}

void result_release(struct result *result)
{
    if (!result || atomic_fetch_sub(&result->references, 1) > 1)
        return;
    buffer_free(&result->name);
    buffer_free(&result->validity);
    buffer_free(&result->values);
    buffer_free(&result->strings);
    free(result);
}

/* ---- Arrow's structs, each of which holds a reference ---- */

static void release_schema(struct ArrowSchema *schema)
{
    result_release(schema->private_data);
    schema->release = NULL;
}

static void export_schema(struct result *result, struct ArrowSchema *out)
{
    *out = (struct ArrowSchema){result->format, (const char *)result->name.data,
                                .flags = ARROW_FLAG_NULLABLE, .release = release_schema,
                                .private_data = retain(result)};
}

static void release_array(struct ArrowArray *array)
{
    result_release(array->private_data);
    array->release = NULL;
}

static void export_array(struct result *result, struct ArrowArray *out)
{
    *out = (struct ArrowArray){(int64_t)result->length,
                               (int64_t)result->null_count,
                               .n_buffers = strpbrk(result->format, "UZ") ? 3 : 2,
                               .buffers = result->buffers,
                               .release = release_array,
                               .private_data = retain(result)};
}

struct stream_state {
    struct result *result;
    bool is_at_end;
};

static int give_schema(struct ArrowArrayStream *stream, struct ArrowSchema *out)
{
    const struct stream_state *const state = stream->private_data;

    export_schema(state->result, out);
    return 0;
}

static int give_next(struct ArrowArrayStream *stream, struct ArrowArray *out)
{
    struct stream_state *const state = stream->private_data;

    if (state->is_at_end)
        *out = (struct ArrowArray){0};
    else
        export_array(state->result, out);
    state->is_at_end = true;
    return 0;
}

static const char *give_no_error(struct ArrowArrayStream *Py_UNUSED(stream))
{
    return NULL;
}

static void release_stream(struct ArrowArrayStream *stream)
{
    struct stream_state *const state = stream->private_data;

    result_release(state->result);
    free(state);
    stream->release = NULL;
}

/* ---- Capsules ---- */

/* Defines a function that returns a capsule, and sets `*out` to the struct of zeros within it. */
#define DEFINE_CAPSULE(noun, tag, name)                                                    \
    static void destroy_##noun##_capsule(PyObject *capsule)                                \
    {                                                                                      \
        struct tag *const contents = PyCapsule_GetPointer(capsule, name);                  \
                                                                                           \
        if (contents->release)                                                             \
            contents->release(contents);                                                   \
        PyMem_Free(contents);                                                              \
    }                                                                                      \
                                                                                           \
    static PyObject *new_##noun##_capsule(struct tag **out)                                \
    {                                                                                      \
        *out = PyMem_Calloc(1, sizeof **out);                                              \
                                                                                           \
        PyObject *const capsule =                                                          \
            *out ? PyCapsule_New(*out, name, destroy_##noun##_capsule) : PyErr_NoMemory(); \
        if (!capsule)                                                                      \
            PyMem_Free(*out);                                                              \
        return capsule;                                                                    \
    }

DEFINE_CAPSULE(schema, ArrowSchema, SCHEMA_CAPSULE)
DEFINE_CAPSULE(array, ArrowArray, ARRAY_CAPSULE)
DEFINE_CAPSULE(stream, ArrowArrayStream, STREAM_CAPSULE)

/* ---- The class ---- */

/* The interface lets a producer ignore the type that is requested. The consumer then casts. */
static bool ignore_requested_schema(PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"requested_schema", NULL};
    PyObject *requested = NULL;

    return PyArg_ParseTupleAndKeywords(arguments, keywords, "|O", names, &requested);
}

static PyObject *column_array(struct column *column, PyObject *arguments, PyObject *keywords)
{
    struct ArrowSchema *schema = NULL;
    struct ArrowArray *array = NULL;
    PyObject *const first =
        ignore_requested_schema(arguments, keywords) ? new_schema_capsule(&schema) : NULL;
    PyObject *const second = first ? new_array_capsule(&array) : NULL;
    PyObject *const pair = second ? PyTuple_Pack(2, first, second) : NULL;

    if (pair) {
        export_schema(column->result, schema);
        export_array(column->result, array);
    }
    Py_XDECREF(first);
    Py_XDECREF(second);
    return pair;
}

static PyObject *column_stream(struct column *column, PyObject *arguments, PyObject *keywords)
{
    struct ArrowArrayStream *stream = NULL;
    PyObject *const capsule =
        ignore_requested_schema(arguments, keywords) ? new_stream_capsule(&stream) : NULL;

    if (!capsule)
        return NULL;

    struct stream_state *const state = malloc(sizeof *state);
    if (!state) {
        Py_DECREF(capsule);
        return PyErr_NoMemory();
    }
    *state = (struct stream_state){retain(column->result), false};
    *stream =
        (struct ArrowArrayStream){give_schema, give_next, give_no_error, release_stream, state};
    return capsule;
}

static Py_ssize_t column_length(PyObject *column)
{
    return (Py_ssize_t)((struct column *)column)->result->length;
}

static PyObject *column_repr(struct column *column)
{
    const char format = column->result->format[0];

    return PyUnicode_FromFormat("<kmpx.arrow.Column of %s, length %zu>",
                                format == 'b'   ? "booleans"
                                : format == 'l' ? "integers"
                                : format == 'U' ? "strings"
                                                : "binaries",
                                column->result->length);
}

static void column_dealloc(struct column *column)
{
    result_release(column->result);
    Py_TYPE(column)->tp_free(column);
}

PyObject *result_as_column(struct result *result)
{
    struct column *const column = PyObject_New(struct column, &column_type);

    if (!column)
        return NULL;
    result->buffers[0] = result->null_count > 0 ? result->validity.data : NULL;
    result->buffers[1] = result->values.data;
    result->buffers[2] = result->strings.data;
    column->result = retain(result);
    return (PyObject *)column;
}

static PyMethodDef methods[] = {
    {"__arrow_c_array__", AS_METHOD(column_array), METH_VARARGS | METH_KEYWORDS,
     "__arrow_c_array__($self, /, requested_schema=None)\n--\n\n"
     "Return capsules with an ArrowSchema and an ArrowArray."},
    {"__arrow_c_stream__", AS_METHOD(column_stream), METH_VARARGS | METH_KEYWORDS,
     "__arrow_c_stream__($self, /, requested_schema=None)\n--\n\n"
     "Return a capsule with an ArrowArrayStream of one chunk."},
    {0},
};

static PySequenceMethods sequence_methods = {.sq_length = column_length};

PyTypeObject column_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "kmpx.arrow.Column",
    .tp_doc = "A result of kmpx.arrow. Give it to polars.Series() or pyarrow.chunked_array().",
    .tp_basicsize = sizeof(struct column),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_dealloc = (destructor)column_dealloc,
    .tp_repr = (reprfunc)column_repr,
    .tp_as_sequence = &sequence_methods,
    .tp_methods = methods,
};
