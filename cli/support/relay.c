#include "support/relay.h"

#include <stdlib.h>

enum {
    /* Many jobs may wait to be committed, so that one long job does not idle the other threads. */
    RING_SIZE = 512,
    /* Past this, no job starts until earlier ones are committed, however slowly that goes. */
    MAX_HELD_BYTES = 4 << 20,
    /* The C library's default can be too small for a search, or a waste of address space. */
    STACK_SIZE = 1 << 20
};

struct relay {
    const struct relay_plan *plan;
    uint8_t *ring;
    size_t ring_size;
    pthread_mutex_t claim_lock; /* Held while claiming, which may read a directory. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t claimed, checked, committed;
    size_t held_bytes;
    bool is_exhausted, is_committing;
    atomic_bool is_stopped;
};

struct worker {
    struct relay *relay;
    size_t number;
    pthread_t thread;
};

static struct job *slot_of(const struct relay *relay, uint64_t number)
{
    return (struct job *)(void *)(relay->ring +
                                  (size_t)(number % relay->ring_size) * relay->plan->job_size);
}

static struct job *claim_job(struct relay *relay)
{
    struct job *job = NULL;

    pthread_mutex_lock(&relay->claim_lock);
    pthread_mutex_lock(&relay->lock);
    while (!relay->is_stopped && !relay->is_exhausted &&
           (relay->claimed - relay->committed == relay->ring_size ||
            relay->held_bytes > MAX_HELD_BYTES))
        pthread_cond_wait(&relay->changed, &relay->lock);
    pthread_mutex_unlock(&relay->lock);

    if (!relay->is_stopped && !relay->is_exhausted) {
        job = slot_of(relay, relay->claimed);
        job->relay = relay;
        job->number = relay->claimed++;
        job->has_turn = false;
        relay->is_exhausted = !relay->plan->claim(relay->plan->context, job);
        job = relay->is_exhausted ? NULL : job;
    }
    pthread_mutex_unlock(&relay->claim_lock);
    return job;
}

static void finish_job(struct relay *relay, size_t worker, struct job *job)
{
    pthread_mutex_lock(&relay->lock);
    job->is_finished = true;
    relay->held_bytes += job->held_bytes;
    while (!relay->is_committing && !relay->is_stopped &&
           (job = slot_of(relay, relay->committed))->is_finished) {
        const size_t held_bytes = job->held_bytes;

        relay->is_committing = job->has_turn = true;
        pthread_mutex_unlock(&relay->lock);
        const bool goes_on = relay->plan->commit(relay->plan->context, worker, job);
        pthread_mutex_lock(&relay->lock);
        relay->is_committing = job->is_finished = false;
        relay->is_stopped = !goes_on;
        relay->held_bytes -= held_bytes;
        relay->committed++;
        pthread_cond_broadcast(&relay->changed);
    }
    pthread_mutex_unlock(&relay->lock);
}

static void *work(void *argument)
{
    const struct worker *const worker = argument;
    struct relay *const relay = worker->relay;

    for (struct job *job = NULL; (job = claim_job(relay)) != NULL;) {
        relay->plan->run(relay->plan->context, worker->number, job);
        finish_job(relay, worker->number, job);
    }
    return NULL;
}

/* Returns how many workers there are, the calling thread included. */
static size_t start_workers(struct relay *relay, struct worker *workers, size_t wanted)
{
    pthread_attr_t attributes;
    size_t count = 1;

    workers[0] = (struct worker){.relay = relay};
    if (wanted == 1 || pthread_attr_init(&attributes) != 0)
        return count;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    for (; count < wanted; count++) {
        workers[count] = (struct worker){.relay = relay, .number = count};
        if (pthread_create(&workers[count].thread, &attributes, work, &workers[count]) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
    return count;
}

size_t run_relay(const struct relay_plan *plan, size_t workers)
{
    struct relay relay = {
        .plan = plan,
        .ring_size = workers > 1 ? RING_SIZE : 1,
        .claim_lock = PTHREAD_MUTEX_INITIALIZER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };
    struct worker *const team = calloc(workers, sizeof *team);
    size_t started = 0;

    relay.ring = calloc(relay.ring_size, plan->job_size);
    if (team && relay.ring) {
        started = start_workers(&relay, team, workers);
        work(&team[0]);
        for (size_t i = 1; i < started; i++)
            pthread_join(team[i].thread, NULL);
        for (uint64_t i = 0; i < relay.ring_size && i < relay.claimed; i++)
            plan->release(slot_of(&relay, i));
    }
    free(relay.ring);
    free(team);
    return started;
}

/* Waits until a count of jobs reaches this job's number. Returns with the lock held, and false if
 * the relay has stopped. */
static bool await_count(struct job *job, const uint64_t *count)
{
    struct relay *const relay = job->relay;

    pthread_mutex_lock(&relay->lock);
    while (!relay->is_stopped && *count != job->number)
        pthread_cond_wait(&relay->changed, &relay->lock);
    return !relay->is_stopped;
}

bool await_turn(struct job *job)
{
    if (!job->has_turn) {
        job->has_turn = await_count(job, &job->relay->committed);
        pthread_mutex_unlock(&job->relay->lock);
    }
    return job->has_turn;
}

bool pass_checkpoint(struct job *job, void (*step)(void *context, struct job *job))
{
    struct relay *const relay = job->relay;
    const bool is_reached = await_count(job, &relay->checked);

    if (is_reached) {
        step(relay->plan->context, job);
        relay->checked++;
        pthread_cond_broadcast(&relay->changed);
    }
    pthread_mutex_unlock(&relay->lock);
    return is_reached;
}

bool is_dropped(const struct job *job)
{
    return job->relay->is_stopped;
}
