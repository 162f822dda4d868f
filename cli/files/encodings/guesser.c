#include "files/encodings/guesser.h"

#include "support/error.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <uchardet/uchardet.h>

static struct {
    __typeof__(uchardet_new) *create;
    __typeof__(uchardet_handle_data) *handle_data;
    __typeof__(uchardet_data_end) *data_end;
    __typeof__(uchardet_get_charset) *get_charset;
    __typeof__(uchardet_delete) *destroy;
    bool is_loaded;
} library;

/* ISO C has no cast from dlsym()'s result to a function. */
static bool look_up(void *handle, const char *name, void *function)
{
    void *const address = dlsym(handle, name);

    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static void load(void)
{
    void *const handle = dlopen(UCHARDET_LIBRARY, RTLD_LAZY);

    library.is_loaded = handle && look_up(handle, "uchardet_new", &library.create) &&
                        look_up(handle, "uchardet_handle_data", &library.handle_data) &&
                        look_up(handle, "uchardet_data_end", &library.data_end) &&
                        look_up(handle, "uchardet_get_charset", &library.get_charset) &&
                        look_up(handle, "uchardet_delete", &library.destroy);
    if (!library.is_loaded) {
        const char *const reason = dlerror();

        report_error("uchardet",
                     "warning: cannot be loaded (%s), so legacy encodings are not recognised; "
                     "install it, or give --encoding",
                     reason ? reason : UCHARDET_LIBRARY);
    }
}

void name_encoding(const uint8_t *sample, size_t size, char *name, size_t capacity)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    name[0] = '\0';
    pthread_once(&once, load);

    uchardet_t detector = library.is_loaded ? library.create() : NULL;
    if (!detector)
        return;
    if (library.handle_data(detector, (const char *)sample, size) == 0) {
        library.data_end(detector);
        (void)snprintf(name, capacity, "%s", library.get_charset(detector));
    }
    library.destroy(detector);
}
