/* The test runner. It runs each test once on every kernel that the CPU supports. */
#ifndef KMPX_TESTS_CHECK_H
#define KMPX_TESTS_CHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* A failed check ends the program, after printing the case that was being checked. */
#define CHECK(condition) ((condition) ? (void)0 : check_failed(#condition, __FILE__, __LINE__))

_Noreturn void check_failed(const char *condition, const char *file, int line);

/* If set, prints the current case when a check fails. */
extern void (*describe_case)(void);

struct test {
    const char *name;
    void (*run)(void);
};

// clang-format off
#define TEST(function) {#function, function}
// clang-format on

int run_tests(const struct test *tests, size_t count);

/* Never null. The memory is zeroed. */
void *allocate(size_t count, size_t size);

/* A number below `bound`. Each test starts from the same seed. */
size_t random_below(size_t bound);
void seed_random(uint64_t seed);

#endif
