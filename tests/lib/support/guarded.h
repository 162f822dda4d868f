/* Memory between two inaccessible pages, so that a read past either end of a buffer faults. */
#ifndef KMPX_TESTS_GUARDED_H
#define KMPX_TESTS_GUARDED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct guarded {
    uint8_t *memory;
    size_t capacity;
};

/* Copies bytes up against the last guard page, or the first. The copy lasts until the next one.
 * `area` starts zeroed. */
const uint8_t *guarded_copy(struct guarded *area, const void *bytes, size_t size, bool at_end);

#endif
