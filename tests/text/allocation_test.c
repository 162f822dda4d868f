/* Fails each allocation in turn: every failure is a status, no answer is wrong, nothing leaks. */
#include "support/check.h"
#include "text_cases.h"
#include "text_oracle.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static size_t calls, failing_call, live_blocks, largest_block;

/* The linker's --wrap sends NAME to __wrap_NAME, and __real_NAME to the original. */
// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_realloc(void *old, size_t size);
void __real_free(void *block);
utf8proc_ssize_t __real_utf8proc_map(const uint8_t *text, utf8proc_ssize_t size, uint8_t **out,
                                     utf8proc_option_t options);

void *__wrap_realloc(void *old, size_t size)
{
    void *const block = ++calls == failing_call ? NULL : __real_realloc(old, size);

    largest_block = size > largest_block ? size : largest_block;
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

/* A shared utf8proc allocates out of the linker's sight. */
utf8proc_ssize_t __wrap_utf8proc_map(const uint8_t *text, utf8proc_ssize_t size, uint8_t **out,
                                     utf8proc_option_t options)
{
    if (++calls == failing_call)
        return UTF8PROC_ERROR_NOMEM;
    live_blocks++;
    return __real_utf8proc_map(text, size, out, options);
}
// NOLINTEND(bugprone-reserved-identifier)

/* Lists the matches in two thirds of the text, and tallies the rest. */
static kmpx_status search(kmpx_text_stream *stream, const struct text_model *model,
                          struct match_list expected)
{
    const kmpx_bytes text = model->of->text;
    kmpx_status status = KMPX_OK;
    size_t at = 0, met = 0;

    for (size_t size = 1; at + size < text.size * 2 / 3 && status == KMPX_OK; size *= 2) {
        kmpx_match match;
        size_t found = 0;

        kmpx_text_stream_feed(stream, (const uint8_t *)text.data + at, size);
        at += size;
        while (!(status = kmpx_text_stream_next(stream, &match, 1, &found)) && found > 0) {
            CHECK(met < expected.count && match.pattern == expected.matches[met].pattern);
            CHECK(match.start == model->units_before[expected.matches[met++].start]);
        }
    }

    /* A copy that fails leaves the stream as it was, and a stream that has failed has no copy. */
    kmpx_text_stream *copy = NULL;
    uint64_t count = 0;
    if (status == KMPX_OK)
        status = kmpx_text_stream_tally(stream, &count);
    CHECK(count == 0);

    const kmpx_status copied = kmpx_text_stream_copy(stream, &copy);
    CHECK(copy ? copied == KMPX_OK && status == KMPX_OK
               : copied == KMPX_NO_MEMORY && calls >= failing_call);
    stream = copy ? copy : stream;
    kmpx_text_stream_feed(stream, (const uint8_t *)text.data + at, text.size - at);
    kmpx_text_stream_finish(stream);
    const kmpx_status last = kmpx_text_stream_tally(stream, &count);
    CHECK(status == KMPX_OK || last == status);
    CHECK(last != KMPX_OK || met + count == expected.count);
    kmpx_text_stream_free(copy);
    return last;
}

static kmpx_status use(const struct text_model *model, struct match_list expected)
{
    const kmpx_bytes text = model->of->text;
    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;
    kmpx_status status = compile_case(model->of, &matcher);
    uint64_t count = 0;
    kmpx_match first;
    bool found = false;

    CHECK((status == KMPX_OK) == (matcher != NULL));
    if (!status && !(status = kmpx_text_count(matcher, text.data, text.size, &count)))
        CHECK(count == expected.count);
    if (!status && !(status = kmpx_text_find(matcher, text.data, text.size, &found, &first)))
        CHECK(found == (expected.count > 0));
    if (!status && !(status = kmpx_text_stream_open(matcher, &stream)) &&
        (status = search(stream, model, expected))) {
        kmpx_text_stream_reset(stream);
        CHECK(search(stream, model, expected) == KMPX_OK);
    }
    kmpx_text_stream_free(stream);
    kmpx_text_matcher_free(matcher);
    return status;
}

static void each_allocation_fails(void)
{
    static struct text_model model;
    size_t failures = 0;

    for (size_t round = 0; round < 80; round++) {
        const unsigned flags = flag_combination(random_below(FLAG_COMBINATIONS));

        open_text_model(&model, make_text_case(random_below, flags, 600));

        const struct match_list expected = model_text_matches(&model, 0, SIZE_MAX);
        const size_t live_before = live_blocks;
        for (failing_call = calls + 1;; failures++) {
            const size_t calls_before = calls;
            const kmpx_status status = use(&model, expected);

            CHECK(live_blocks == live_before);
            CHECK(status == KMPX_OK || (status == KMPX_NO_MEMORY && calls >= failing_call));
            if (calls < failing_call)
                break;
            calls = calls_before;
            failing_call++;
        }
        failing_call = 0;
        free(expected.matches);
        close_text_model(&model);
    }
    CHECK(failures > 1000);
}

/* Once a stream has met a text a few times over, more of the same takes no more memory. */
static void memory_does_not_grow_with_the_text(void)
{
    enum { SIZE = 500, WARM_UP = 8, REPEATS = 200 };

    for (size_t round = 0; round < 100; round++) {
        const struct text_case *const of =
            make_text_case(random_below, flag_combination(random_below(FLAG_COMBINATIONS)), SIZE);
        kmpx_text_matcher *matcher = NULL;
        kmpx_text_stream *stream = NULL;
        kmpx_match matches[64];
        size_t limit = SIZE_MAX;

        CHECK(compile_case(of, &matcher) == KMPX_OK);
        CHECK(kmpx_text_stream_open(matcher, &stream) == KMPX_OK);
        largest_block = 0;
        for (size_t i = 0; i < REPEATS; i++) {
            kmpx_text_stream_feed(stream, of->text.data, SIZE);
            for (size_t found = 1; found > 0;)
                CHECK(kmpx_text_stream_next(stream, matches, COUNT_OF(matches), &found) == KMPX_OK);
            limit = i == WARM_UP ? 2 * largest_block + 1024 : limit;
        }
        CHECK(largest_block <= limit);
        kmpx_text_stream_free(stream);
        kmpx_text_matcher_free(matcher);
    }
}

int main(void)
{
    static const struct test tests[] = {TEST(each_allocation_fails),
                                        TEST(memory_does_not_grow_with_the_text)};

    return run_tests(tests, COUNT_OF(tests));
}
