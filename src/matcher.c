/* Compiling and freeing matchers. */
#include "matcher.h"

#include <stdlib.h>

enum {
    /* Each of these says what a symbol is, so at most one may be given. */
    SYMBOL_FLAGS = KMPX_IGNORE_ASCII_CASE | KMPX_UNITS_16 | KMPX_UNITS_32,
    ALL_FLAGS = KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST | SYMBOL_FLAGS
};

/* More rows than this would lie outside the caches, where they are no faster than the trie. */
enum { MAX_ROW_BYTES = 2 << 20 };

static kmpx_status check_request(const kmpx_bytes *patterns, size_t count, unsigned flags,
                                 kmpx_matcher **out)
{
    if (out == NULL)
        return KMPX_INVALID_ARGUMENT;
    *out = NULL;
    if ((flags & ~(unsigned)ALL_FLAGS) != 0 || count_bits(flags & SYMBOL_FLAGS) > 1 ||
        (patterns == NULL && count > 0))
        return KMPX_INVALID_ARGUMENT;
    if (count > KMPX_MAX_PATTERN_BYTES)
        return KMPX_TOO_LARGE;
    for (size_t i = 0, room = KMPX_MAX_PATTERN_BYTES; i < count; room -= patterns[i++].size) {
        if (patterns[i].size == 0)
            return KMPX_EMPTY_PATTERN;
        if (patterns[i].data == NULL || is_inside_unit(patterns[i].size, unit_size_of(flags)))
            return KMPX_INVALID_ARGUMENT;
        if (patterns[i].size > room)
            return KMPX_TOO_LARGE;
    }
    return KMPX_OK;
}

static kmpx_matcher *new_matcher(size_t pattern_count, unsigned flags, size_t storage)
{
    const size_t memory = sizeof(kmpx_matcher) + storage;
    kmpx_matcher *const matcher = malloc(memory);
    if (matcher != NULL) {
        matcher->kernel = current_kernel();
        matcher->memory = memory;
        matcher->pattern_count = pattern_count;
        matcher->flags = flags & KMPX_LEFTMOST_FIRST ? flags | KMPX_NON_OVERLAPPING : flags;
        matcher->set = NULL;
    }
    return matcher;
}

kmpx_status kmpx_compile(const void *pattern, size_t size, unsigned flags, kmpx_matcher **out)
{
    const kmpx_status status = check_request(&(kmpx_bytes){pattern, size}, 1, flags, out);
    if (status != KMPX_OK)
        return status;
    kmpx_matcher *const matcher = new_matcher(1, flags, kmpx_single_storage(size));
    if (matcher == NULL)
        return KMPX_NO_MEMORY;
    kmpx_single_compile(&matcher->single, pattern, size, matcher->flags, matcher->storage);
    *out = matcher;
    return KMPX_OK;
}

kmpx_status kmpx_compile_set_as(const kmpx_bytes *patterns, size_t count, unsigned flags,
                                struct set_choices choices, kmpx_matcher **out)
{
    const kmpx_status status = check_request(patterns, count, flags, out);
    if (status != KMPX_OK)
        return status;
    kmpx_matcher *const matcher = new_matcher(count, flags, 0);
    if (matcher == NULL)
        return KMPX_NO_MEMORY;
    struct set *const set = matcher->set = calloc(1, sizeof *set);
    touch_stack(SET_BUILD_STACK);
    if (set == NULL ||
        !kmpx_set_build(set, patterns, count, matcher->flags, choices, matcher->kernel)) {
        kmpx_matcher_free(matcher);
        return KMPX_NO_MEMORY;
    }
    matcher->memory += kmpx_set_memory(set);
    *out = matcher;
    return KMPX_OK;
}

kmpx_status kmpx_compile_set(const kmpx_bytes *patterns, size_t count, unsigned flags,
                             kmpx_matcher **out)
{
    if (count == 1 && patterns != NULL)
        return kmpx_compile(patterns->data, patterns->size, flags, out);
    return kmpx_compile_set_as(patterns, count, flags,
                               (struct set_choices){MAX_ROW_BYTES, BEST_FILTER, BEST_TRIE}, out);
}

size_t kmpx_matcher_memory(const kmpx_matcher *matcher)
{
    return matcher->memory;
}

void kmpx_matcher_free(kmpx_matcher *matcher)
{
    if (matcher != NULL && matcher->set != NULL) {
        kmpx_set_free(matcher->set);
        free(matcher->set);
    }
    free(matcher);
}
