/* Each call keeps to the stack that <kmpx.h> states, and an overflow hits the guard page. */
#include "matcher.h"
#include "support/check.h"
#include "support/small_stack.h"

enum { STACK_FOR_SETS = 64 * 1024, STACK_OTHERWISE = 24 * 1024 };
enum { TEXT_SIZE = 20000, LONG_PATTERN = 200, PATTERN_COUNT = 24 };

static uint8_t text[TEXT_SIZE];
static kmpx_bytes patterns[PATTERN_COUNT];
static enum trie_choice trie;
static kmpx_matcher *matcher;

static void make_input(void)
{
    for (size_t i = 0; i < TEXT_SIZE; i++)
        text[i] = (uint8_t)('a' + random_below(4));
    for (size_t i = 0; i < PATTERN_COUNT; i++)
        patterns[i] = (kmpx_bytes){text + 100 * i, 3 + i % 4};
}

static void compile_set(void)
{
    kmpx_matcher_free(matcher);
    CHECK(kmpx_compile_set_as(patterns, PATTERN_COUNT, 0,
                              (struct set_choices){0, BEST_FILTER, trie}, &matcher) == KMPX_OK);
}

static void compile_one(void)
{
    kmpx_matcher_free(matcher);
    CHECK(kmpx_compile(text + TEXT_SIZE / 2, LONG_PATTERN, 0, &matcher) == KMPX_OK);
}

static void count(void)
{
    CHECK(kmpx_count(matcher, text, TEXT_SIZE) > 0);
}

static void glance(void)
{
    CHECK(!kmpx_find(matcher, "a short line of text", 20, NULL));
}

static bool go_on(const kmpx_match *match, void *context)
{
    (void)match, (void)context;
    return true;
}

static void for_each(void)
{
    CHECK(kmpx_for_each(matcher, text, TEXT_SIZE, go_on, NULL));
}

static void search_unprepared(void)
{
    const uint8_t *const pattern = text + TEXT_SIZE / 2;
    CHECK(kmpx_memmem(text, TEXT_SIZE, pattern, LONG_PATTERN) == pattern);
    CHECK(kmpx_memrmem(text, TEXT_SIZE, pattern, LONG_PATTERN) == pattern);
}

static void sets(void)
{
    make_input();
    for (trie = PREFER_LEAPS; trie <= PREFER_CELLS; trie++) {
        check_stack(compile_set, STACK_FOR_SETS);
        check_stack(count, STACK_FOR_SETS);
        check_stack(for_each, STACK_FOR_SETS);
        check_stack(glance, STACK_FOR_SETS);
    }
}

static void one_pattern(void)
{
    make_input();
    check_stack(compile_one, STACK_OTHERWISE);
    check_stack(count, STACK_OTHERWISE);
    check_stack(for_each, STACK_OTHERWISE);
    check_stack(search_unprepared, STACK_OTHERWISE);
}

int main(void)
{
    static const struct test tests[] = {TEST(sets), TEST(one_pattern)};
    return run_tests(tests, COUNT_OF(tests));
}
