#include "support/late_library.h"

#include <dlfcn.h>
#include <string.h>

const char *load_library(const char *soname, const struct late_function *functions)
{
    void *const handle = dlopen(soname, RTLD_LAZY);
    void *address = handle;

    for (; address && functions->name; functions++) {
        address = dlsym(handle, functions->name);
        /* ISO C has no cast from dlsym()'s result to a function. */
        memcpy(functions->pointer, &address, sizeof address);
    }
    if (address)
        return NULL;

    const char *const reason = dlerror();
    return reason ? reason : soname;
}
