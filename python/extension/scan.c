#include "scan.h"

#include "encode.h"
#include "text/shared.h"

#include <time.h>

enum {
    /* Chunks double from this length, so an early match costs little search beyond it. */
    FIRST_CHUNK_LENGTH = 4096,
    MAX_CHUNK_LENGTH = 128 * 1024,
    /* An encoded chunk is searched while it is still in the cache. */
    MAX_ENCODED_LENGTH = 8192,
    BATCH_SIZE = 256,
    /* The matches that GOAL_ALL gathers before it pauses. Wrapping them takes a millisecond. */
    MAX_GATHERED = 16 * 1024,
    /* A search that may end soon takes this many steps before it lets go of the GIL. */
    STEPS_WITH_GIL = 3
};

/* How often to take the GIL and look for signals. Behind a busy thread, each time costs 5 ms. */
static const double SECONDS_BETWEEN_SIGNALS = 0.05;

/* ---- Without the GIL ---- */

static bool feed_chunk(struct scan *scan)
{
    const struct units *const text = scan->text;
    const size_t length = min_size(scan->chunk_length, text->length - scan->fed_length);

    if (!text->needs_encoding) {
        kmpx_text_stream_feed(scan->stream, length > 0 ? text->data + scan->fed_length : NULL,
                              length);
    } else if (buffer_reserve(&scan->encoded, ENCODING_ROOM(length))) {
        kmpx_text_stream_feed(scan->stream, scan->encoded.data,
                              encode_units(text, scan->fed_length, length, scan->encoded.data));
    } else {
        return false;
    }
    scan->fed_length += length;
    scan->chunk_length = min_size(2 * scan->chunk_length,
                                  text->needs_encoding ? MAX_ENCODED_LENGTH : MAX_CHUNK_LENGTH);
    if (scan->ends_input && scan->fed_length == text->length)
        kmpx_text_stream_finish(scan->stream);
    return true;
}

static kmpx_status take_batch(struct scan *scan)
{
    const size_t capacity = scan->goal == GOAL_FIRST ? 1 : BATCH_SIZE;
    size_t found = 0;

    if (!buffer_reserve(&scan->matches, capacity * sizeof(kmpx_match)))
        return KMPX_NO_MEMORY;

    kmpx_match *const end = (kmpx_match *)(void *)(scan->matches.data + scan->matches.size);
    const kmpx_status status = kmpx_text_stream_next(scan->stream, end, capacity, &found);
    scan->matches.size += found * sizeof(kmpx_match);
    scan->has_chunk = found > 0;
    return status;
}

/* One call of the library. It covers at most a chunk, and gives at most a batch. */
static void step(struct scan *scan)
{
    uint64_t count = 0;
    bool has_any = false;

    if (!scan->has_chunk && !feed_chunk(scan))
        scan->status = KMPX_NO_MEMORY;
    else if (scan->goal == GOAL_ANY)
        scan->status = stream_find_any(scan->stream, &has_any);
    else if (scan->goal == GOAL_COUNT)
        scan->status = kmpx_text_stream_count(scan->stream, &count);
    else if (scan->goal == GOAL_TALLY)
        scan->status = kmpx_text_stream_tally(scan->stream, &count);
    else
        scan->status = take_batch(scan);
    scan->count += count + has_any;
    scan->is_done = has_any || (!scan->has_chunk && scan->fed_length == scan->text->length);
}

static bool can_step(const struct scan *scan)
{
    return !scan->is_done && scan->status == KMPX_OK &&
           scan->matches.size < (scan->goal == GOAL_ALL ? MAX_GATHERED : 1) * sizeof(kmpx_match);
}

static double seconds_now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void step_for_a_while(struct scan *scan)
{
    const double deadline = seconds_now() + SECONDS_BETWEEN_SIGNALS;

    do
        step(scan);
    while (can_step(scan) && seconds_now() < deadline);
}

/* ---- With the GIL ---- */

bool scan_run(struct scan *scan)
{
    const bool may_end_soon = scan->goal == GOAL_ANY || scan->goal == GOAL_FIRST ||
                              scan->goal == GOAL_SOME || scan->text->length < LONG_TEXT;

    for (int steps = 0; may_end_soon && steps < STEPS_WITH_GIL && can_step(scan); steps++)
        step(scan);
    while (can_step(scan)) {
        PyThreadState *const state = PyEval_SaveThread();

        step_for_a_while(scan);
        PyEval_RestoreThread(state);
        if (PyErr_CheckSignals() < 0)
            return false;
    }
    return check_status(scan->status);
}

static void scan_free(struct scan *scan)
{
    if (!scan)
        return;
    kmpx_text_stream_free(scan->stream);
    buffer_free(&scan->encoded);
    buffer_free(&scan->matches);
    PyMem_Free(scan);
}

static struct scan *new_scan(struct engine *engine)
{
    struct scan *const scan = PyMem_Calloc(1, sizeof *scan);

    if (!scan || kmpx_text_stream_open(engine->compiled, &scan->stream) != KMPX_OK) {
        scan_free(scan);
        PyErr_NoMemory();
        return NULL;
    }
    scan->engine = engine;
    return scan;
}

struct scan *scan_open(struct engine *engine, enum goal goal, enum offsets offsets)
{
    struct scan *const scan = engine->idle ? engine->idle : new_scan(engine);

    if (!scan)
        return NULL;
    engine->idle = NULL;
    kmpx_text_stream_reset(scan->stream);
    if (offsets == OFFSETS_IN_BYTES)
        stream_use_byte_offsets(scan->stream);
    scan->goal = goal;
    scan->count = scan->matches.size = 0;
    scan->has_chunk = false;
    return scan;
}

void scan_feed(struct scan *scan, const struct units *text, bool ends_input)
{
    scan->text = text;
    scan->ends_input = ends_input;
    scan->fed_length = 0;
    scan->chunk_length = FIRST_CHUNK_LENGTH;
    scan->is_done = false;
}

struct scan *scan_open_on(struct engine *engine, enum goal goal, const struct units *text)
{
    /* Counting characters takes time. It is skipped for ASCII, and if no offsets are returned. */
    const bool gives_offsets = goal == GOAL_FIRST || goal == GOAL_SOME || goal == GOAL_ALL;
    struct scan *const scan =
        scan_open(engine, goal,
                  gives_offsets && text->needs_encoding ? OFFSETS_IN_CHARACTERS : OFFSETS_IN_BYTES);

    if (scan)
        scan_feed(scan, text, true);
    return scan;
}

void scan_close(struct scan *scan)
{
    /* A reset keeps a stream's tallies, which an interrupted search has not collected. */
    if (!scan || scan->engine->idle || scan->status != KMPX_OK ||
        (scan->goal == GOAL_TALLY && PyErr_Occurred())) {
        scan_free(scan);
    } else {
        scan->engine->idle = scan;
    }
}

void engine_free(struct engine *engine)
{
    scan_free(engine->idle);
    kmpx_text_matcher_free(engine->compiled);
}
