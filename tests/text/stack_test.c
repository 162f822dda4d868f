/* Each call keeps to the stack that <kmpx_text.h> states, and an overflow hits the guard page. */
#include "support/check.h"
#include "support/small_stack.h"

#include <kmpx_text.h>

enum { STACK_SIZE = 56 * 1024, PATTERN_COUNT = 20 };

static const char text[] = "\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9"
                           "\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9 \u00c9";
static size_t pattern_count;
static kmpx_text_matcher *matcher;

static void compile(void)
{
    static kmpx_bytes patterns[PATTERN_COUNT];

    for (size_t i = 0; i < pattern_count; i++)
        patterns[i] = (kmpx_bytes){text, 2 * (i + 1)};
    kmpx_text_matcher_free(matcher);
    CHECK(kmpx_text_compile(patterns, pattern_count,
                            KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS | KMPX_TEXT_NORMAL_FORMS,
                            &matcher) == KMPX_OK);
}

static void search(void)
{
    uint64_t count = 0;
    kmpx_match first;
    bool found = false;

    CHECK(kmpx_text_count(matcher, text, sizeof text - 1, &count) == KMPX_OK && count > 0);
    CHECK(kmpx_text_find(matcher, text, sizeof text - 1, &found, &first) == KMPX_OK && found);
}

/* One pattern is searched for by its anchors. Many are searched while they are compiled. */
static void one_pattern_and_many(void)
{
    for (pattern_count = 1; pattern_count <= PATTERN_COUNT; pattern_count += PATTERN_COUNT - 1) {
        check_stack(compile, STACK_SIZE);
        check_stack(search, STACK_SIZE);
    }
}

int main(void)
{
    static const struct test tests[] = {TEST(one_pattern_and_many)};

    return run_tests(tests, COUNT_OF(tests));
}
