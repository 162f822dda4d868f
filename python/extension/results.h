/* What scans find, as Python's objects. Null or false means an exception. */
#ifndef PYTHON_RESULTS_H
#define PYTHON_RESULTS_H

#include "scan.h"

/* Returns this interpreter's class kmpx.Match, which is a named tuple written in Python. */
PyTypeObject *import_match_type(void);

/* One of the matches that the scan holds. */
PyObject *new_match(const struct scan *scan, size_t index);

/* Runs a scan for GOAL_ALL through its text, and appends the matches to a list. */
bool append_all_matches(struct scan *scan, PyObject *list);

/* The same, into a new list. */
PyObject *list_all_matches(struct scan *scan);

/* Takes the counts out of a scan for GOAL_TALLY. */
PyObject *list_counts(struct scan *scan);

#endif
