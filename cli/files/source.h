/* Where bytes come from. An implementation has a source as its first member. */
#ifndef CLI_FILES_SOURCE_H
#define CLI_FILES_SOURCE_H

#include "support/failure.h"

#include <stddef.h>
#include <stdint.h>

struct source {
    /* Reads at least one byte, or none at the end or in a pause. */
    bool (*read)(struct source *source, uint8_t *bytes, size_t capacity, size_t *size);
    /* Waits at most so long until a read of a live source would return at once. Returns whether
     * it would. */
    bool (*await)(const struct source *source, int milliseconds);

    const char *name;         /* For output and messages. */
    struct failure *failure;  /* Shared with the sources that it reads from. */
    struct file_source *file; /* Itself, if it is a file; else null. */
    uint64_t size;  /* As expected on opening, or 0 if unknown. Only read() finds the end. */
    bool is_live;   /* A read can wait for another process or a person. */
    bool is_member; /* Of an archive. */
    bool is_paused; /* The last read used up input that gave no bytes. */
};

/* The start of a source that transforms another. */
static inline struct source source_upon(const struct source *below)
{
    return (struct source){.name = below->name,
                           .failure = below->failure,
                           .is_live = below->is_live,
                           .is_member = below->is_member};
}

#endif
