#define _DEFAULT_SOURCE /* For madvise(). */

#include "support/huge_pages.h"

#include "support/error.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE_SIZE = 2 << 20 };

void prefer_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE_SIZE) {
        /* Rounding outwards keeps the mapping in one piece, so realloc() need not copy it. */
        const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((uint8_t *)block - lead, lead + size, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)size;
#endif
}

uint32_t *allocate_numbers(size_t count, const char *what)
{
    uint32_t *const numbers =
        count < SIZE_MAX / sizeof *numbers ? malloc((count + 1) * sizeof *numbers) : NULL;

    if (numbers)
        prefer_huge_pages(numbers, count * sizeof *numbers);
    else
        report_error(what, "not enough memory for an array of %zu numbers", count);
    return numbers;
}
