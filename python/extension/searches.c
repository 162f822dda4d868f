/* The methods that search one whole text, and return what they find. */
#include "matcher.h"

#include "results.h"

static PyObject *answer(struct scan *scan)
{
    if (scan->goal == GOAL_ALL)
        return list_all_matches(scan);
    if (!scan_run(scan))
        return NULL;
    if (scan->goal == GOAL_COUNT)
        return PyLong_FromUnsignedLongLong(scan->count);
    if (scan->goal == GOAL_TALLY)
        return list_counts(scan);
    return scan_match_count(scan) > 0 ? new_match(scan, 0) : new_reference(Py_None);
}

/* `object` is null if the arguments were wrong, and an exception is then already set. */
static PyObject *search(struct matcher *matcher, enum goal goal, PyObject *object)
{
    struct units text;

    if (!object || !borrow_units(&text, object, matcher->kind, "the text"))
        return NULL;

    struct scan *const scan =
        scan_open_on(engine_for(matcher, &text, matcher->overlapping), goal, &text);
    PyObject *const result = scan ? answer(scan) : NULL;
    scan_close(scan);
    release_units(&text);
    return result;
}

#define DEFINE_SEARCH(name, goal)                                                               \
    PyObject *matcher_##name(struct matcher *matcher, PyObject *const *arguments,               \
                             Py_ssize_t count, PyObject *keywords)                              \
    {                                                                                           \
        return search(matcher, goal, only_argument(arguments, count, keywords, #name, "text")); \
    }

DEFINE_SEARCH(count, GOAL_COUNT)
DEFINE_SEARCH(count_by_pattern, GOAL_TALLY)
DEFINE_SEARCH(find, GOAL_FIRST)
DEFINE_SEARCH(find_all, GOAL_ALL)
