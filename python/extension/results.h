/* What scans find, as Python's objects. Null or false means an exception. */
#ifndef PYTHON_RESULTS_H
#define PYTHON_RESULTS_H

#include "scan.h"

/* Finds the class kmpx.Match, which is a named tuple written in Python. */
bool import_match_type(void);

PyObject *new_match(const kmpx_match *match);

/* Runs a scan for GOAL_ALL through its text, and appends the matches to a list. */
bool append_all_matches(struct scan *scan, PyObject *list);

/* The same, into a new list. */
PyObject *list_all_matches(struct scan *scan);

/* Takes the counts out of a scan for GOAL_TALLY. */
PyObject *list_counts(struct scan *scan);

#endif
