#include "files/encodings/guesser.h"

#include "support/error.h"
#include "support/late_library.h"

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

static void load(void)
{
    const char *const reason =
        load_library(UCHARDET_LIBRARY, (const struct late_function[]){
                                           {"uchardet_new", (void *)&library.create},
                                           {"uchardet_handle_data", (void *)&library.handle_data},
                                           {"uchardet_data_end", (void *)&library.data_end},
                                           {"uchardet_get_charset", (void *)&library.get_charset},
                                           {"uchardet_delete", (void *)&library.destroy},
                                           {0},
                                       });

    library.is_loaded = !reason;
    if (reason)
        report_error("uchardet",
                     "warning: cannot be loaded (%s), so legacy encodings are not recognised; "
                     "install it, or give --encoding",
                     reason);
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
