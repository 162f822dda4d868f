#include "symbols.h"

#include "units.h"

/* An integer from 0 up to this is its own symbol. Any other gets a stand-in above it. */
#define MAX_PLAIN_SYMBOL INT32_MAX

static bool allocate_symbols(struct symbols *symbols, size_t length)
{
    if (length > KMPX_MAX_TABLE_SIZE) {
        PyErr_Format(PyExc_ValueError, "a table takes at most %zu symbols", KMPX_MAX_TABLE_SIZE);
        return false;
    }
    symbols->length = length;
    symbols->data = PyMem_Calloc(length, sizeof *symbols->data);
    return check_status(symbols->data ? KMPX_OK : KMPX_NO_MEMORY);
}

static bool load_units(struct symbols *symbols, PyObject *object)
{
    struct units units;

    if (!borrow_units(&units, object, KIND_EITHER, "the string"))
        return false;

    const bool has_room = allocate_symbols(symbols, units.length);
    if (has_room)
        copy_units(&units, 0, units.length, sizeof *symbols->data, symbols->data);
    release_units(&units);
    return has_room;
}

/* These two return -1 for an exception. */

static int64_t stand_in_for(PyObject *integer, PyObject *stand_ins)
{
    PyObject *const unused = PyLong_FromSsize_t(PyDict_GET_SIZE(stand_ins));
    PyObject *const rank = unused ? PyDict_SetDefault(stand_ins, integer, unused) : NULL;
    const int64_t symbol = rank ? (int64_t)MAX_PLAIN_SYMBOL + 1 + PyLong_AsSsize_t(rank) : -1;

    Py_XDECREF(unused);
    return symbol;
}

static int64_t symbol_for(PyObject *item, PyObject *stand_ins)
{
    PyObject *const integer = PyNumber_Index(item);
    int overflow = 0;

    if (!integer)
        return -1;

    /* An overflow gives -1, and no exception. */
    const long value = PyLong_AsLongAndOverflow(integer, &overflow);
    const int64_t symbol =
        value >= 0 && value <= MAX_PLAIN_SYMBOL ? value : stand_in_for(integer, stand_ins);
    Py_DECREF(integer);
    return symbol;
}

bool load_symbols(struct symbols *symbols, PyObject *object, PyObject *stand_ins)
{
    if (PyUnicode_Check(object) || PyBytes_Check(object) || PyByteArray_Check(object))
        return load_units(symbols, object);
    if (!PySequence_Check(object)) {
        PyErr_Format(PyExc_TypeError, "expected str, bytes or a sequence of integers, not %.100s",
                     Py_TYPE(object)->tp_name);
        return false;
    }

    /* An item's __index__() could change a list, but not a tuple. */
    PyObject *const items = PySequence_Tuple(object);
    bool is_loaded = items && allocate_symbols(symbols, (size_t)PyTuple_GET_SIZE(items));
    for (size_t i = 0; is_loaded && i < symbols->length; i++) {
        const int64_t symbol = symbol_for(PyTuple_GET_ITEM(items, (Py_ssize_t)i), stand_ins);

        symbols->data[i] = (uint32_t)symbol;
        is_loaded = symbol >= 0;
    }
    Py_XDECREF(items);
    return is_loaded;
}
