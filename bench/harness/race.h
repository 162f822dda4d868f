/* Times several programs on one piece of work, in turn. It knows nothing of what the work is. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_ENTRANTS = 12 };

typedef enum {
    ROLE_PEER,
    ROLE_OURS,
    ROLE_LIMIT /* Shows what the hardware allows. It has no answer and is nobody's rival. */
} role;

typedef struct {
    const char *name;
    role role;
    uint64_t (*run)(void *context); /* Returns a digest of its answer. Null if it cannot run. */
    void *context;
    uint64_t expected;
    size_t bytes;   /* What one run gets through. */
    bool on_prefix; /* It was too slow to be given the whole input. */
    size_t memory;  /* The size of what it built, where a row is about that. */
    double seconds; /* The result: its quickest run, or 0 before any. */
} entrant;

typedef struct {
    const char *corpus;
    size_t pattern_size, text_size;
    entrant entrants[MAX_ENTRANTS]; /* Ours is the first. */
    size_t entrant_count;
} cell;

/* Runs rounds for about `seconds`, and fails on a wrong answer. */
void race(cell *contest, double seconds);

/* Neighbours of one name are builds of one peer. This drops all but the fastest of them. */
void keep_fastest_builds(cell *result);

/* In seconds, on a clock that only goes forward. */
double now(void);

double time_once(const entrant *runner, uint64_t *answer);

/* In GB/s, or 0 for an entrant that did not run. */
double speed(const entrant *runner);
double fastest_peer_speed(const cell *contest);

#endif
