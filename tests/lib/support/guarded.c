#define _DEFAULT_SOURCE
#include "support/guarded.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/check.h"

static void grow(struct guarded *area, size_t size)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (area->memory != NULL)
        CHECK(munmap(area->memory - page, area->capacity + 2 * page) == 0);
    area->capacity = (2 * size / page + 1) * page;
    uint8_t *const mapping =
        mmap(NULL, area->capacity + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(mapping != MAP_FAILED);
    area->memory = mapping + page;
    CHECK(mprotect(area->memory, area->capacity, PROT_READ | PROT_WRITE) == 0);
}

const uint8_t *guarded_copy(struct guarded *area, const void *bytes, size_t size, bool at_end)
{
    if (area->memory == NULL || size > area->capacity)
        grow(area, size);
    uint8_t *const copy = area->memory + (at_end ? area->capacity - size : 0);
    if (size > 0)
        memcpy(copy, bytes, size);
    return copy;
}
