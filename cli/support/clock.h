#ifndef CLI_SUPPORT_CLOCK_H
#define CLI_SUPPORT_CLOCK_H

#include <time.h>

/* From some fixed moment. */
static inline double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
