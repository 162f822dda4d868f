/* Python's header, which must come before any other, and small aids for writing methods. */
#ifndef PYTHON_PYTHON_API_H
#define PYTHON_PYTHON_API_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <kmpx.h>
#include <time.h>

/* A table of methods has one pointer type for all calling conventions. */
#define AS_METHOD(function) ((PyCFunction)(void (*)(void))(function))

/* The convention of the methods that use only_argument(). It builds no tuple. */
#define METH_ONE_ARGUMENT (METH_FASTCALL | METH_KEYWORDS)

/* Releasing the GIL can mean waiting milliseconds to get it back. Below this length it is kept. */
enum { LONG_TEXT = 32 * 1024 };

/* The one argument of a call, given by position or as `name`. Null means an exception. */
static inline PyObject *only_argument(PyObject *const *arguments, Py_ssize_t positional_count,
                                      PyObject *keywords, const char *function, const char *name)
{
    if (!keywords && positional_count == 1)
        return arguments[0];
    if (keywords && positional_count + PyTuple_GET_SIZE(keywords) == 1 &&
        (positional_count == 1 ||
         PyUnicode_CompareWithASCIIString(PyTuple_GET_ITEM(keywords, 0), name) == 0))
        return arguments[0];
    return PyErr_Format(PyExc_TypeError, "%s() takes exactly one argument, '%s'", function, name);
}

/* Returns whether the status is KMPX_OK, and raises its exception if not. */
static inline bool check_status(kmpx_status status)
{
    if (status == KMPX_NO_MEMORY)
        PyErr_NoMemory();
    else if (status != KMPX_OK)
        PyErr_SetString(PyExc_ValueError, kmpx_status_message(status));
    return status == KMPX_OK;
}

static inline PyObject *new_reference(PyObject *object)
{
    Py_INCREF(object);
    return object;
}

static inline double seconds_now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* Releases the GIL if the work is long. Give the result to retake_gil(). */
static inline PyThreadState *release_gil_for(size_t length)
{
    return length >= LONG_TEXT ? PyEval_SaveThread() : NULL;
}

static inline void retake_gil(PyThreadState *state)
{
    if (state)
        PyEval_RestoreThread(state);
}

#endif
