#include "scan.h"

#include "encode.h"
#include "tokens.h"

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

/* ---- Without the GIL ---- */

static bool feed_chunk(struct scan *scan)
{
    const struct units *const text = scan->text;
    const size_t start = scan->fed_length;
    const size_t length = min_size(scan->chunk_length, text->length - start);
    const bool is_in_place = length == 0 || reads_in_place(scan->engine, text);
    kmpx_bytes chunk = {length > 0 ? text->data + start * text->width : NULL, length * text->width};

    if (!is_in_place) {
        if (!buffer_reserve(&scan->encoded, ENCODING_ROOM(length)))
            return false;
        chunk = (kmpx_bytes){scan->encoded.data, length * TOKEN_WIDTH};
        if (text->is_str)
            chunk.size = encode_units(text, start, length, scan->encoded.data);
        else
            copy_tokens(text, start, length, (void *)scan->encoded.data);
    }
    scan->fed_length += length;
    scan->chunk_length =
        min_size(2 * scan->chunk_length, is_in_place ? MAX_CHUNK_LENGTH : MAX_ENCODED_LENGTH);
    cursor_feed(&scan->cursor, chunk.data, chunk.size,
                scan->ends_input && scan->fed_length == text->length);
    return true;
}

static kmpx_status take_batch(struct scan *scan)
{
    const size_t capacity = scan->goal == GOAL_FIRST ? 1 : BATCH_SIZE;
    size_t found = 0;

    if (!buffer_reserve(&scan->matches, capacity * sizeof(kmpx_match)))
        return KMPX_NO_MEMORY;

    kmpx_match *const end = (kmpx_match *)(void *)(scan->matches.data + scan->matches.size);
    const kmpx_status status = cursor_next(&scan->cursor, end, capacity, &found);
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
        scan->status = cursor_find_any(&scan->cursor, &has_any);
    else if (scan->goal == GOAL_COUNT)
        scan->status = cursor_count(&scan->cursor, &count);
    else if (scan->goal == GOAL_TALLY)
        scan->status = cursor_tally(&scan->cursor, &count);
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

static void step_for_a_while(struct scan *scan)
{
    const double deadline = seconds_now() + SECONDS_BETWEEN_SIGNALS;

    do
        step(scan);
    while (can_step(scan) && seconds_now() < deadline);
}

void scan_run_without_gil(struct scan *scan)
{
    while (can_step(scan))
        step(scan);
}

void scan_restart(struct scan *scan, enum offsets offsets)
{
    cursor_reset(&scan->cursor, offsets);
    scan->count = scan->matches.size = 0;
    scan->has_chunk = false;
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

void scan_free(struct scan *scan)
{
    if (!scan)
        return;
    cursor_free(&scan->cursor);
    buffer_free(&scan->encoded);
    buffer_free(&scan->matches);
    PyMem_Free(scan);
}

/* It starts where `original` is, unless that is null. */
static struct scan *new_scan(struct engine *engine, const struct cursor *original)
{
    struct scan *const scan = PyMem_Calloc(1, sizeof *scan);

    if (!scan || (original ? cursor_copy(&scan->cursor, original)
                           : cursor_open(&scan->cursor, engine)) != KMPX_OK) {
        scan_free(scan);
        PyErr_NoMemory();
        return NULL;
    }
    scan->engine = engine;
    return scan;
}

struct scan *scan_open(struct engine *engine, enum goal goal, enum offsets offsets)
{
    struct scan *const scan = !engine ? NULL : engine->idle ? engine->idle : new_scan(engine, NULL);

    if (!scan)
        return NULL;
    engine->idle = NULL;
    scan->goal = goal;
    scan_restart(scan, offsets);
    return scan;
}

struct scan *scan_copy(const struct scan *scan)
{
    struct scan *const copy = new_scan(scan->engine, &scan->cursor);

    if (copy)
        copy->goal = scan->goal;
    return copy;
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
