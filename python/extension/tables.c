#include "tables.h"

#include "symbols.h"

enum table { BORDERS, PERIOD, Z, PALINDROMES, EXTEND };

static PyObject *list_entries(const uint32_t *entries, size_t count)
{
    PyObject *list = PyList_New((Py_ssize_t)count);

    for (size_t i = 0; list && i < count; i++) {
        PyObject *const entry = PyLong_FromUnsignedLong(entries[i]);

        PyList_SET_ITEM(list, (Py_ssize_t)i, entry);
        if (!entry)
            Py_CLEAR(list);
    }
    return list;
}

/* For EXTEND, the pattern's Z array goes after the entries. */
static kmpx_status fill_table(enum table table, struct symbols pattern, struct symbols string,
                              uint32_t *entries)
{
    if (table == BORDERS || table == PERIOD)
        return kmpx_borders_u32(string.data, string.length, entries);
    if (table == Z)
        return kmpx_z_u32(string.data, string.length, entries);
    if (table == PALINDROMES)
        return kmpx_palindromes_u32(string.data, string.length, entries);

    uint32_t *const pattern_z = entries + string.length;
    const kmpx_status status = kmpx_z_u32(pattern.data, pattern.length, pattern_z);
    return status != KMPX_OK ? status
                             : kmpx_extend_u32(pattern.data, pattern.length, pattern_z, string.data,
                                               string.length, entries);
}

static PyObject *table_of_symbols(enum table table, struct symbols pattern, struct symbols string)
{
    const size_t count =
        table == PALINDROMES && string.length > 0 ? 2 * string.length - 1 : string.length;
    uint32_t *const entries = PyMem_Calloc(count + pattern.length, sizeof *entries);
    PyObject *result = NULL;

    if (!entries)
        return PyErr_NoMemory();

    PyThreadState *const state = release_gil_for(count + pattern.length);
    const kmpx_status status = fill_table(table, pattern, string, entries);
    retake_gil(state);
    if (check_status(status))
        result = table == PERIOD ? PyLong_FromSize_t(kmpx_shortest_period(entries, count))
                                 : list_entries(entries, count);
    PyMem_Free(entries);
    return result;
}

/* Only EXTEND has a pattern. The string is null if the arguments have raised an exception. */
static PyObject *table_of(enum table table, PyObject *pattern_object, PyObject *string_object)
{
    PyObject *const stand_ins = string_object ? PyDict_New() : NULL;
    struct symbols pattern = {0}, string = {0};
    PyObject *result = NULL;

    if (stand_ins && (!pattern_object || load_symbols(&pattern, pattern_object, stand_ins)) &&
        load_symbols(&string, string_object, stand_ins))
        result = table_of_symbols(table, pattern, string);
    PyMem_Free(pattern.data);
    PyMem_Free(string.data);
    Py_XDECREF(stand_ins);
    return result;
}

#define DEFINE_TABLE(name, table)                                                            \
    static PyObject *name(PyObject *Py_UNUSED(module), PyObject *const *arguments,           \
                          Py_ssize_t count, PyObject *keywords)                              \
    {                                                                                        \
        return table_of(table, NULL, only_argument(arguments, count, keywords, #name, "s")); \
    }

DEFINE_TABLE(borders, BORDERS)
DEFINE_TABLE(period, PERIOD)
DEFINE_TABLE(z, Z)
DEFINE_TABLE(palindromes, PALINDROMES)

static PyObject *extend(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"pattern", "s", NULL};
    PyObject *pattern = NULL, *string = NULL;

    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO:extend", names, &pattern, &string))
        return NULL;
    if (PyUnicode_Check(pattern) != PyUnicode_Check(string))
        return PyErr_Format(PyExc_TypeError, "extend() cannot compare %.100s with %.100s",
                            Py_TYPE(pattern)->tp_name, Py_TYPE(string)->tp_name);
    return table_of(EXTEND, pattern, string);
}

#define TABLE(name, doc)                                                               \
    {                                                                                  \
#name, AS_METHOD(name), METH_ONE_ARGUMENT, #name "($module, /, s)\n--\n\n" doc \
    }

PyMethodDef table_functions[] = {
    TABLE(borders, "Return the border array, or prefix function.\n\n"
                   "Entry i is the length of the longest proper prefix of s[:i + 1] that is\n"
                   "also its suffix."),
    TABLE(period, "Return the least p > 0 with s[p:] == s[:-p], or 0 if s is empty."),
    TABLE(z, "Return the Z array: entry i is the length of the common prefix of s and s[i:]."),
    TABLE(palindromes, "Return the length of the longest palindrome at each centre.\n\n"
                       "Entry 2 * i is centred on s[i], and the next between s[i] and s[i + 1]."),
    {"extend", AS_METHOD(extend), METH_VARARGS | METH_KEYWORDS,
     "extend($module, /, pattern, s)\n--\n\n"
     "Return for each i the length of the common prefix of the pattern and s[i:]."},
    {0},
};
