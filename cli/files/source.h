/* Where bytes come from. An implementation has a source as its first member. */
#ifndef CLI_FILES_SOURCE_H
#define CLI_FILES_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct source {
    /* Reads at least one byte, or none at the end. On failure it sets `failure`. */
    bool (*read)(struct source *source, uint8_t *bytes, size_t capacity, size_t *size);
    /* Whether a read of a live source would return without waiting. */
    bool (*is_ready)(const struct source *source);

    const char *name;    /* For output and messages. */
    const char *failure; /* Why it could not be opened or read, or null. */
    uint64_t size;       /* As expected on opening, or 0 if unknown. Only read() finds the end. */
    bool is_live;        /* A read can wait for another process or a person. */
};

#endif
