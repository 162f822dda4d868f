/* The module kmpx._kmpx. Its entry point is the only symbol that the extension exports. */
#include "arrow/result.h"
#include "matcher.h"
#include "tables.h"

/* The module holds no object of any interpreter, and a size of 0 has each make its own. */
static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "kmpx._kmpx",       .m_doc = "The compiled part of kmpx.",
    .m_size = 0,           .m_methods = table_functions,
};

PyMODINIT_FUNC PyInit__kmpx(void)
{
    if (PyType_Ready(&iterator_type) < 0)
        return NULL;

    PyObject *module = PyModule_Create(&definition);
    if (module &&
        (PyModule_AddType(module, &matcher_type) < 0 ||
         PyModule_AddType(module, &stream_type) < 0 || PyModule_AddType(module, &column_type) < 0 ||
         PyModule_AddStringConstant(module, "__version__", KMPX_VERSION) < 0))
        Py_CLEAR(module);
    return module;
}
