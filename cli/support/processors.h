#ifndef CLI_SUPPORT_PROCESSORS_H
#define CLI_SUPPORT_PROCESSORS_H

#include <stddef.h>

/* How many this process may run on: at least 1. */
size_t usable_processors(void);

#endif
