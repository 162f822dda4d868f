/* Runs code in coroutines whose stacks have one guard page, with other memory below it. */
#ifndef KMPX_TESTS_SMALL_STACK_H
#define KMPX_TESTS_SMALL_STACK_H

#include <stddef.h>

/* Checks that the call takes at most `promised` bytes of stack, and that in each smaller stack it
 * hits the guard page and writes nothing beyond. */
void check_stack(void (*call)(void), size_t promised);

#endif
