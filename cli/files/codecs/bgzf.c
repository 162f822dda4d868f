#include "files/codecs/bgzf.h"

#include "files/codecs/codec.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    HEADER_SIZE = BGZF_HEADER_SIZE,
    END_MARKER_SIZE = 28,
    TRAILER_SIZE = 8,
    MAX_MEMBER_SIZE = 64 * 1024,
    /* Packed or unpacked. Large enough to hide the locks, and small enough for the cache. */
    BATCH_SIZE = 256 * 1024,
    BATCHES_PER_THREAD = 4,
    /* A single thread searches what they unpack, and could not keep up with more. */
    MAX_THREADS = 12,
    STACK_SIZE = 256 * 1024
};

struct batch {
    size_t packed_size, size;
    bool is_done, is_sound, awaits_end;
    uint8_t packed[BATCH_SIZE], bytes[BATCH_SIZE + 1];
};

struct unpacking_thread {
    struct bgzf_pool *pool;
    pthread_t thread;
    void *codec_state;
};

/* Batches are numbered. Each is cut, then claimed by a thread, and at last given to the reader. */
struct bgzf_pool {
    struct reader *packed;
    struct batch *ring;
    size_t ring_size;
    uint64_t cut, claimed, given;
    uint64_t cut_until; /* In the packed bytes. */
    size_t given_size;  /* Of the oldest batch. */
    bool is_closing;
    pthread_mutex_t lock;
    pthread_cond_t has_work, has_result;
    size_t thread_count; /* The first is the reader's own. */
    struct unpacking_thread threads[MAX_THREADS];
};

/* The size that a member's header states, or 0 if it is not BGZF's. */
static size_t stated_size(const uint8_t *header)
{
    const size_t size = load_little_endian(header + HEADER_SIZE - 2, 2) + 1U;

    return memcmp(header, "\x1f\x8b\x08\x04", 4) == 0 &&
                   memcmp(header + 10, "\6\0BC\2\0", 6) == 0 && size >= HEADER_SIZE + TRAILER_SIZE
               ? size
               : 0;
}

bool begins_bgzf_data(const uint8_t *bytes, size_t size)
{
    return size >= HEADER_SIZE && stated_size(bytes) > END_MARKER_SIZE;
}

static bool unpack_batch(struct batch *batch, void *state)
{
    struct flow flow = {batch->packed, batch->packed_size, batch->bytes, sizeof batch->bytes};

    while (flow.in_size > 0) {
        const size_t size = stated_size(flow.in), rest = flow.in_size - size;

        flow.in_size = size;
        if (!gzip_codec.begin(state, 1) || gzip_codec.step(state, &flow) != CODEC_ENDED ||
            flow.in_size > 0)
            return false;
        flow.in_size = rest;
    }
    return flow.out == batch->bytes + batch->size;
}

/* Unpacks one batch, or waits for `event` if none is left to claim. The caller holds the lock,
 * which is let go during either. */
static void work_or_wait(struct unpacking_thread *self, pthread_cond_t *event)
{
    struct bgzf_pool *const pool = self->pool;

    if (pool->claimed == pool->cut) {
        pthread_cond_wait(event, &pool->lock);
        return;
    }

    struct batch *const batch = &pool->ring[pool->claimed++ % pool->ring_size];
    pthread_mutex_unlock(&pool->lock);
    batch->is_sound = unpack_batch(batch, self->codec_state);
    pthread_mutex_lock(&pool->lock);
    batch->is_done = true;
    pthread_cond_signal(&pool->has_result);
}

static void *work(void *argument)
{
    struct unpacking_thread *const self = argument;

    pthread_mutex_lock(&self->pool->lock);
    while (!self->pool->is_closing)
        work_or_wait(self, &self->pool->has_work);
    pthread_mutex_unlock(&self->pool->lock);
    return NULL;
}

static void stop_threads(struct bgzf_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->is_closing = true;
    pthread_cond_broadcast(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
    for (; pool->thread_count > 1; pool->thread_count--)
        pthread_join(pool->threads[pool->thread_count - 1].thread, NULL);
}

/* Takes the whole members that have arrived, as many as fit. Returns false if there is none. */
static bool cut_batch(struct bgzf_pool *pool, uint64_t consumed)
{
    const struct window *const window = &pool->packed->window;
    struct batch *const batch = &pool->ring[pool->cut % pool->ring_size];

    reader_fill(pool->packed, consumed, pool->cut_until + BATCH_SIZE);

    const uint8_t *const start = window_at(window, pool->cut_until);
    const size_t available =
        (size_t)(window_ahead(window, pool->cut_until, BATCH_SIZE) - pool->cut_until);
    batch->packed_size = batch->size = 0;
    while (available - batch->packed_size >= HEADER_SIZE) {
        const size_t size = stated_size(start + batch->packed_size);

        if (size == 0 || size > available - batch->packed_size)
            break;

        const size_t unpacked = load_little_endian(start + batch->packed_size + size - 4, 4);
        if (unpacked > MAX_MEMBER_SIZE || batch->size + unpacked > BATCH_SIZE)
            break;
        batch->awaits_end = begins_bgzf_data(start + batch->packed_size, size);
        batch->packed_size += size;
        batch->size += unpacked;
    }
    if (batch->packed_size == 0)
        return false;
    memcpy(batch->packed, start, batch->packed_size);
    pool->cut_until += batch->packed_size;
    pthread_mutex_lock(&pool->lock);
    batch->is_done = false;
    pool->cut++;
    pthread_cond_signal(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
    return true;
}

size_t bgzf_read(struct bgzf_pool *pool, uint64_t *consumed, bool *awaits_end, uint8_t *bytes,
                 size_t capacity)
{
    size_t size = 0;

    while (size == 0 && !pool->is_closing) {
        struct batch *const batch = &pool->ring[pool->given % pool->ring_size];

        pool->cut_until = max_offset(pool->cut_until, *consumed);
        while (pool->cut - pool->given < pool->ring_size && cut_batch(pool, *consumed))
            continue;
        if (pool->given == pool->cut)
            break;
        pthread_mutex_lock(&pool->lock);
        while (!batch->is_done)
            work_or_wait(&pool->threads[0], &pool->has_result);
        pthread_mutex_unlock(&pool->lock);
        if (!batch->is_sound) {
            stop_threads(pool);
            break;
        }

        size = min_size(batch->size - pool->given_size, capacity);
        memcpy(bytes, batch->bytes + pool->given_size, size);
        pool->given_size += size;
        if (pool->given_size == batch->size) {
            *consumed += batch->packed_size;
            *awaits_end = batch->awaits_end;
            pool->given++;
            pool->given_size = 0;
        }
    }
    return size;
}

static void start_threads(struct bgzf_pool *pool, size_t wanted)
{
    pthread_attr_t attributes;

    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    for (; pool->thread_count < wanted; pool->thread_count++) {
        struct unpacking_thread *const next = &pool->threads[pool->thread_count];

        *next = (struct unpacking_thread){pool, .codec_state = calloc(1, gzip_codec.state_size)};
        if (!next->codec_state ||
            (pool->thread_count > 0 && pthread_create(&next->thread, &attributes, work, next) != 0))
            break;
    }
    pthread_attr_destroy(&attributes);
}

struct bgzf_pool *bgzf_open(struct reader *packed, size_t threads)
{
    const bool is_bgzf =
        threads > 1 && packed->window.end >= HEADER_SIZE && stated_size(packed->window.data) > 0;
    struct bgzf_pool *const pool = is_bgzf ? malloc(sizeof *pool) : NULL;

    if (!pool)
        return NULL;
    threads = min_size(threads, MAX_THREADS);
    *pool = (struct bgzf_pool){packed,
                               malloc(threads * BATCHES_PER_THREAD * sizeof *pool->ring),
                               threads * BATCHES_PER_THREAD,
                               .lock = PTHREAD_MUTEX_INITIALIZER,
                               .has_work = PTHREAD_COND_INITIALIZER,
                               .has_result = PTHREAD_COND_INITIALIZER};
    if (pool->ring)
        start_threads(pool, threads);
    if (pool->thread_count > 1)
        return pool;
    bgzf_close(pool);
    return NULL;
}

void bgzf_close(struct bgzf_pool *pool)
{
    if (!pool)
        return;
    stop_threads(pool);
    for (size_t i = 0; i < MAX_THREADS; i++)
        free(pool->threads[i].codec_state);
    free(pool->ring);
    free(pool);
}
