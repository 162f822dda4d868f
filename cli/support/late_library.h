/* Libraries that are loaded on first use, so that start-up does not pay for them. */
#ifndef CLI_SUPPORT_LATE_LIBRARY_H
#define CLI_SUPPORT_LATE_LIBRARY_H

struct late_function {
    const char *name;
    void *pointer; /* To the function pointer that is to be set. */
};

/* Takes a list that ends with a null name. Returns null, or why it failed, valid until the next
 * call. */
const char *load_library(const char *soname, const struct late_function *functions);

#endif
