/*
 * Threads that run numbered jobs at once and commit them in order. A finished job waits in a ring,
 * not in its thread, and whichever thread finishes the oldest job commits all that are ready.
 */
#ifndef CLI_SUPPORT_RELAY_H
#define CLI_SUPPORT_RELAY_H

#include "text/base/buffer.h"

#include <pthread.h>
#include <stdatomic.h>

/* The first member of a job. The rest starts zeroed, and is kept when its slot is reused. */
struct job {
    struct relay *relay;
    uint64_t number;
    size_t held_bytes; /* Set by `run`: the memory that the job holds until it is committed. */
    bool is_finished, has_turn;
};

struct relay_plan {
    void *context;
    size_t job_size;
    /* Describes the next job, or returns false for good. One thread at a time calls it. */
    bool (*claim)(void *context, struct job *job);
    void (*run)(void *context, size_t worker, struct job *job);
    /* Called in order, one at a time. Returning false stops the relay and drops all later jobs. */
    bool (*commit)(void *context, size_t worker, struct job *job);
    /* Frees what a slot holds. */
    void (*release)(struct job *job);
    /* So many jobs are kept claimed in advance, so that nobody waits while a claim is slow. */
    size_t reserve;
};

/*
 * Runs every job on workers numbered from 0, the first of which is the calling thread. It makes do
 * with fewer if threads cannot be had. Returns how many there were, or 0 if memory ran out.
 */
size_t run_relay(const struct relay_plan *plan, size_t workers);

/* Waits until all earlier jobs are committed. Returns false if the job has been dropped. */
bool await_turn(struct job *job);

/* Waits until every earlier job has been through here, and then calls `step`. Either all jobs of a
 * relay do this or none. Returns false if the job has been dropped. */
bool pass_checkpoint(struct job *job, void (*step)(void *context, struct job *job));

/* Whether the relay has stopped, so that the job will never be committed. */
bool is_dropped(const struct job *job);

#endif
