#include "harness/race.h"

#include <math.h>
#include <string.h>
#include <time.h>

#include "harness/support.h"

enum {
    /* Enough that one of them is likely to be undisturbed on a shared machine. */
    MIN_ROUNDS = 5,
    /* A peer this many times slower than the fastest cannot become the fastest by luck. */
    HOPELESS_FACTOR = 3
};

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

double time_once(const entrant *runner, uint64_t *answer)
{
    const double start = now();
    *answer = runner->run(runner->context);
    return now() - start;
}

double speed(const entrant *runner)
{
    return runner->run ? (double)runner->bytes / runner->seconds * 1e-9 : 0;
}

double fastest_peer_speed(const cell *contest)
{
    double fastest = 0;
    for (size_t i = 0; i < contest->entrant_count; i++)
        if (contest->entrants[i].role == ROLE_PEER)
            fastest = fmax(fastest, speed(&contest->entrants[i]));
    return fastest;
}

/* A hopeless peer that has had its share of the time leaves the rest to the close contest. */
static bool sits_out(const cell *contest, const entrant *runner, size_t round, double seconds)
{
    return round > 0 && runner->role == ROLE_PEER &&
           speed(runner) * HOPELESS_FACTOR < fastest_peer_speed(contest) &&
           runner->seconds * (double)round > seconds / 4;
}

void race(cell *contest, double seconds)
{
    const double deadline = now() + seconds;
    for (size_t round = 0; round < MIN_ROUNDS || now() < deadline; round++) {
        for (size_t i = 0; i < contest->entrant_count; i++) {
            entrant *const runner = &contest->entrants[i];
            if (!runner->run || sits_out(contest, runner, round, seconds))
                continue;
            uint64_t answer;
            const double elapsed = time_once(runner, &answer);
            if (runner->role != ROLE_LIMIT && answer != runner->expected)
                fail("%s, m = %zu: %s gave a different answer", contest->corpus,
                     contest->pattern_size, runner->name);
            runner->seconds = runner->seconds == 0 ? elapsed : fmin(runner->seconds, elapsed);
        }
    }
}

void keep_fastest_builds(cell *result)
{
    size_t last = 0;
    for (size_t i = 1; i < result->entrant_count; i++) {
        const entrant *const runner = &result->entrants[i];
        if (strcmp(runner->name, result->entrants[last].name) != 0)
            result->entrants[++last] = *runner;
        else if (speed(runner) > speed(&result->entrants[last]))
            result->entrants[last] = *runner;
    }
    result->entrant_count = last + 1;
}
