/* The tables of the KMP family, as functions of the module. */
#ifndef PYTHON_TABLES_H
#define PYTHON_TABLES_H

#include "python_api.h"

extern PyMethodDef table_functions[];

#endif
