#define _DEFAULT_SOURCE // NOLINT(*-reserved-identifier, cert-dcl*, readability-identifier-naming)

#include "support/small_stack.h"

#include "base.h"
#include "support/check.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

enum { AREA_SIZE = 128 * 1024, PAINT = 0xa5, STEP = 1024, HIT_GUARD = 3 };

static void run_on(void (*call)(void), void *stack, size_t size)
{
    ucontext_t caller, coroutine;
    CHECK(getcontext(&coroutine) == 0);
    coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    coroutine.uc_link = &caller;
    makecontext(&coroutine, call, 0);
    CHECK(swapcontext(&caller, &coroutine) == 0);
}

static size_t untouched_size(const uint8_t *area)
{
    size_t size = 0;
    while (size < AREA_SIZE && area[size] == PAINT)
        size++;
    return size;
}

static void exit_on_fault(int number)
{
    (void)number;
    _exit(HIT_GUARD);
}

/* Runs the call in another process, and returns whether it hit the guard page. */
static bool overflows(void (*call)(void), void *stack, size_t size)
{
    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        static uint8_t spare[AREA_SIZE];
        const struct sigaction action = {.sa_handler = exit_on_fault, .sa_flags = SA_ONSTACK};
        CHECK(sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, NULL) == 0);
        CHECK(sigaction(SIGSEGV, &action, NULL) == 0);
        run_on(call, stack, size);
        _exit(0);
    }
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status));
    CHECK(WEXITSTATUS(status) == 0 || WEXITSTATUS(status) == HIT_GUARD);
    return WEXITSTATUS(status) == HIT_GUARD;
}

void check_stack(void (*call)(void), size_t promised)
{
    /* The dynamic linker takes stack of its own in a first call. */
    call();
#ifdef KMPX_IS_INSTRUMENTED
    return; /* A sanitizer pads every frame, so the promise does not hold. */
#endif
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), size = 2 * AREA_SIZE + page;
    uint8_t *const neighbour =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(neighbour != MAP_FAILED);
    uint8_t *const stack = neighbour + AREA_SIZE + page;
    memset(neighbour, PAINT, size);
    CHECK(mprotect(neighbour + AREA_SIZE, page, PROT_NONE) == 0);

    run_on(call, stack, AREA_SIZE);
    const size_t need = AREA_SIZE - untouched_size(stack);
    printf("%zu bytes, ", need);
    CHECK(need <= promised);
    for (size_t given = STEP; given + STEP < need; given += STEP) {
        CHECK(overflows(call, stack, given));
        CHECK(untouched_size(neighbour) == AREA_SIZE);
    }
    CHECK(munmap(neighbour, size) == 0);
}
