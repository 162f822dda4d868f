/* Fails each allocation in turn: every failure is a status, and nothing leaks. */
#include <stdlib.h>

#include "matcher.h"
#include "support/check.h"
#include "support/hostile.h"

static size_t calls, failing_call, live_blocks;

/* The linker's --wrap sends NAME to __wrap_NAME, and __real_NAME to the original. */
// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_realloc(void *old, size_t size);
void __real_free(void *block);

void *__wrap_realloc(void *old, size_t size)
{
    void *const block = ++calls == failing_call ? NULL : __real_realloc(old, size);
    live_blocks += old == NULL && block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *const block = __wrap_realloc(NULL, count * size);
    return block != NULL ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier)

enum { PATTERNS = 300, SIZE = 12 };

static uint8_t text[PATTERNS * SIZE];
static kmpx_bytes patterns[PATTERNS];

/* Searches must not allocate at all. */
static kmpx_status use(const kmpx_matcher *matcher, size_t count, unsigned flags)
{
    kmpx_stream *stream, *copy = NULL;
    kmpx_replacer *replacer = NULL;
    kmpx_status status = kmpx_stream_open(matcher, &stream);
    if (status == KMPX_OK)
        status = kmpx_stream_copy(stream, &copy);
    CHECK((status == KMPX_OK) == (copy != NULL));
    if (status == KMPX_OK && (flags & KMPX_NON_OVERLAPPING))
        status = kmpx_replacer_open(matcher, patterns, count, &replacer);
    CHECK(status == KMPX_OK || replacer == NULL);

    const size_t calls_before = calls;
    CHECK(kmpx_count(matcher, text, sizeof text) == count);
    CHECK(kmpx_memmem(text, sizeof text, text + sizeof text - 100, 100) != NULL);
    CHECK(kmpx_memrmem(text, sizeof text, text, 100) != NULL);
    if (stream != NULL) {
        kmpx_stream_feed(stream, text, sizeof text);
        CHECK(kmpx_stream_count(stream) == count);
    }
    CHECK(calls == calls_before);
    kmpx_replacer_free(replacer);
    kmpx_stream_free(copy);
    kmpx_stream_free(stream);
    return status;
}

static void fail_each_allocation(size_t count, unsigned flags)
{
    size_t failures = 0;
    for (failing_call = 1, calls = 1; calls >= failing_call - 1; failing_call++) {
        kmpx_matcher *matcher;
        calls = 0;
        kmpx_status status =
            count == 1 ? kmpx_compile(text, SIZE, flags, &matcher)
                       : kmpx_compile_set_as(
                             patterns, count, flags,
                             (struct set_choices){4096, ONLY_GRAMS,
                                                  flags == 0 ? PREFER_LEAPS : PREFER_CELLS},
                             &matcher);
        CHECK((status == KMPX_OK) == (matcher != NULL));
        if (status == KMPX_OK)
            status = use(matcher, count, flags);
        kmpx_matcher_free(matcher);

        /* A failure to give memory back is the only one that may pass unnoticed. */
        CHECK(status == KMPX_OK || (status == KMPX_NO_MEMORY && calls >= failing_call));
        CHECK(live_blocks == 0);
        failures += status != KMPX_OK;
    }
    CHECK(failures >= 2 && failures + 3 >= calls);
    failing_call = 0;
}

static void every_allocation_may_fail(void)
{
    fill_random(text, sizeof text, "abcdefghijklmnop", 16);
    for (size_t i = 0; i < PATTERNS; i++)
        patterns[i] = (kmpx_bytes){text + i * SIZE, SIZE};
    for (unsigned flags = 0; flags <= KMPX_NON_OVERLAPPING; flags++) {
        fail_each_allocation(1, flags);
        fail_each_allocation(PATTERNS, flags);
        fail_each_allocation(1, flags | KMPX_UNITS_16);
        fail_each_allocation(PATTERNS, flags | KMPX_UNITS_32);
    }
}

int main(void)
{
    static const struct test tests[] = {TEST(every_allocation_may_fail)};
    return run_tests(tests, COUNT_OF(tests));
}
