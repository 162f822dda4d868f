/* Filling a large array costs more in page faults than in work, unless its pages are huge. */
#ifndef CLI_SUPPORT_HUGE_PAGES_H
#define CLI_SUPPORT_HUGE_PAGES_H

#include <stddef.h>
#include <stdint.h>

/* A hint about a block from malloc(). It does nothing where the system has no such pages. */
void prefer_huge_pages(void *block, size_t size);

/* Room for `count` numbers, even none, to be passed to free(). Reports a failure under `what`. */
uint32_t *allocate_numbers(size_t count, const char *what);

#endif
