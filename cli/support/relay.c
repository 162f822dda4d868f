#include "support/relay.h"

#include <stdlib.h>

enum {
    /* Many jobs may wait to be committed, so that one long job does not idle the other threads. */
    RING_SIZE = 512,
    /* Past this, no job starts until earlier ones are committed, however slowly that goes. */
    MAX_HELD_BYTES = 4 << 20,
    /* The C library's default can be too small for a search, or a waste of address space. */
    STACK_SIZE = 1 << 20,
    /* The lock is held for far less time than it takes to sleep and be woken. */
    LOCK_TRIES = 100
};

struct relay {
    const struct relay_plan *plan;
    uint8_t *ring;
    size_t ring_size;
    pthread_mutex_t claim_lock; /* Held while claiming, which may read a directory. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    /* Counts of jobs, each no greater than the one before. */
    _Atomic uint64_t claimed, started, checked, committed;
    atomic_size_t held_bytes;
    bool is_committing;
    atomic_bool is_exhausted, is_stopped;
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

static void lock_relay(struct relay *relay)
{
    for (size_t tries = 0; tries < LOCK_TRIES; tries++) {
        if (pthread_mutex_trylock(&relay->lock) == 0)
            return;
    }
    pthread_mutex_lock(&relay->lock);
}

static bool is_ring_full(const struct relay *relay)
{
    return relay->claimed - relay->committed == relay->ring_size;
}

/* Whether no job may start until more are committed. The oldest has started, so some will be. */
static bool is_held_up(const struct relay *relay)
{
    return !relay->is_stopped && (relay->held_bytes > MAX_HELD_BYTES ||
                                  (relay->started == relay->claimed && is_ring_full(relay)));
}

/* Claims jobs until more than so many wait to be started. The claim lock is held. */
static void claim_jobs(struct relay *relay, size_t count)
{
    while (!relay->is_stopped && !relay->is_exhausted && !is_ring_full(relay) &&
           relay->claimed - relay->started <= count) {
        struct job *const job = slot_of(relay, relay->claimed);

        job->relay = relay;
        job->number = relay->claimed;
        job->has_turn = false;
        if (relay->plan->claim(relay->plan->context, job))
            relay->claimed++;
        else
            relay->is_exhausted = true;
    }
}

/* Whoever finds the reserve low fills it again, while the others go on with what is in it. */
static struct job *start_job(struct relay *relay)
{
    const size_t reserve = relay->ring_size > 1 ? relay->plan->reserve : 0;

    while (!relay->is_stopped) {
        const bool is_exhausted = relay->is_exhausted;
        uint64_t next = relay->started;
        const uint64_t waiting = relay->claimed - next;

        if (is_exhausted && waiting == 0)
            break;
        if (is_held_up(relay)) {
            lock_relay(relay);
            while (is_held_up(relay))
                pthread_cond_wait(&relay->changed, &relay->lock);
            pthread_mutex_unlock(&relay->lock);
            continue;
        }
        if (!is_exhausted && waiting <= reserve &&
            (waiting == 0 ? pthread_mutex_lock(&relay->claim_lock)
                          : pthread_mutex_trylock(&relay->claim_lock)) == 0) {
            claim_jobs(relay, 2 * reserve);
            pthread_mutex_unlock(&relay->claim_lock);
        }
        if (waiting > 0 && atomic_compare_exchange_strong(&relay->started, &next, next + 1))
            return slot_of(relay, next);
    }
    return NULL;
}

static void finish_job(struct relay *relay, size_t worker, struct job *job)
{
    lock_relay(relay);
    job->is_finished = true;
    relay->held_bytes += job->held_bytes;
    while (!relay->is_committing && !relay->is_stopped &&
           (job = slot_of(relay, relay->committed))->is_finished) {
        const size_t held_bytes = job->held_bytes;

        relay->is_committing = job->has_turn = true;
        pthread_mutex_unlock(&relay->lock);
        const bool goes_on = relay->plan->commit(relay->plan->context, worker, job);
        lock_relay(relay);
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

    for (struct job *job = NULL; (job = start_job(relay)) != NULL;) {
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
        for (uint64_t i = 0; i < relay.ring_size && i <= relay.claimed; i++)
            plan->release(slot_of(&relay, i));
    }
    free(relay.ring);
    free(team);
    return started;
}

/* Waits until a count of jobs reaches this job's number. Returns with the lock held, and false if
 * the relay has stopped. */
static bool await_count(struct job *job, const _Atomic uint64_t *count)
{
    struct relay *const relay = job->relay;

    lock_relay(relay);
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
