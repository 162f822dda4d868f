/* Compiling and freeing matchers. */
#include "matcher.h"

#include <stdlib.h>

enum { ALL_FLAGS = KMPX_NON_OVERLAPPING | KMPX_IGNORE_ASCII_CASE };

kmpx_status kmpx_compile(const void *pattern, size_t size, unsigned flags, kmpx_matcher **out)
{
    if (out == NULL)
        return KMPX_INVALID_ARGUMENT;
    *out = NULL;
    if ((flags & ~(unsigned)ALL_FLAGS) != 0 || (pattern == NULL && size > 0))
        return KMPX_INVALID_ARGUMENT;
    if (size == 0)
        return KMPX_EMPTY_PATTERN;
    if (size > KMPX_MAX_PATTERN_BYTES)
        return KMPX_TOO_LARGE;

    const size_t memory = sizeof(kmpx_matcher) + kmpx_single_storage(size);
    kmpx_matcher *const matcher = malloc(memory);
    if (matcher == NULL)
        return KMPX_NO_MEMORY;
    matcher->kernel = current_kernel();
    matcher->memory = memory;
    kmpx_single_compile(&matcher->single, pattern, size, flags, matcher->storage);
    *out = matcher;
    return KMPX_OK;
}

size_t kmpx_matcher_memory(const kmpx_matcher *matcher)
{
    return matcher->memory;
}

void kmpx_matcher_free(kmpx_matcher *matcher)
{
    free(matcher);
}
