#include "cursor.h"

#include "text/shared.h"

enum { REORDERED_BATCH_SIZE = 256 };

kmpx_status cursor_open(struct cursor *cursor, const struct engine *engine)
{
    cursor->engine = engine;
    return engine->of_text ? kmpx_text_stream_open(engine->of_text, &cursor->of_text)
                           : kmpx_stream_open(engine->of_units, &cursor->of_units);
}

kmpx_status cursor_copy(struct cursor *copy, const struct cursor *cursor)
{
    copy->engine = cursor->engine;
    if (cursor->of_text)
        return kmpx_text_stream_copy(cursor->of_text, &copy->of_text);
    copy->order = order_copy(&cursor->order);
    copy->fed = cursor->fed;
    copy->settled = cursor->settled;
    return order_failed(&copy->order) ? KMPX_NO_MEMORY
                                      : kmpx_stream_copy(cursor->of_units, &copy->of_units);
}

void cursor_reset(struct cursor *cursor, enum offsets offsets)
{
    if (cursor->of_text) {
        kmpx_text_stream_reset(cursor->of_text);
        if (offsets == OFFSETS_IN_BYTES)
            stream_use_byte_offsets(cursor->of_text);
    } else {
        kmpx_stream_reset(cursor->of_units);
        order_clear(&cursor->order);
        cursor->fed = cursor->settled = 0;
    }
}

void cursor_feed(struct cursor *cursor, const void *chunk, size_t size, bool ends_input)
{
    if (cursor->of_text) {
        kmpx_text_stream_feed(cursor->of_text, chunk, size);
        if (ends_input)
            kmpx_text_stream_finish(cursor->of_text);
    } else {
        kmpx_stream_feed(cursor->of_units, chunk, size);
        if (ends_input)
            kmpx_stream_finish(cursor->of_units);
        cursor->fed += size;
        cursor->is_core_busy = true;
    }
}

kmpx_status cursor_find_any(struct cursor *cursor, bool *found)
{
    kmpx_match match;

    if (cursor->of_text)
        return stream_find_any(cursor->of_text, found);
    *found = kmpx_stream_next(cursor->of_units, &match, 1) > 0;
    return KMPX_OK;
}

static void order_batch(struct cursor *cursor)
{
    kmpx_match batch[REORDERED_BATCH_SIZE];
    const size_t count = kmpx_stream_next(cursor->of_units, batch, REORDERED_BATCH_SIZE);

    for (size_t i = 0; i < count; i++)
        order_add(&cursor->order, &batch[i]);
    cursor->is_core_busy = count > 0;

    /* Later matches end no sooner than the last, so they start within a pattern's size of it. */
    const uint64_t reached = count > 0 ? batch[count - 1].end : cursor->fed;
    const uint64_t open = count > 0 ? min_offset(reached, cursor->engine->longest)
                                    : kmpx_stream_pending(cursor->of_units);
    cursor->settled = max_offset(cursor->settled, reached - open);
}

static size_t next_by_start(struct cursor *cursor, kmpx_match *matches, size_t capacity)
{
    for (size_t found = 0;; order_batch(cursor)) {
        while (found < capacity &&
               order_take_before(&cursor->order, cursor->settled, &matches[found]))
            found++;
        if (found > 0 || !cursor->is_core_busy || order_failed(&cursor->order))
            return found;
    }
}

kmpx_status cursor_next(struct cursor *cursor, kmpx_match *matches, size_t capacity, size_t *found)
{
    if (cursor->of_text)
        return kmpx_text_stream_next(cursor->of_text, matches, capacity, found);

    const struct engine *const engine = cursor->engine;
    const size_t log_width = engine->width / 2;
    const size_t count = engine->reorders ? next_by_start(cursor, matches, capacity)
                                          : kmpx_stream_next(cursor->of_units, matches, capacity);
    for (size_t i = 0; i < count; i++) {
        matches[i].start >>= log_width;
        matches[i].end >>= log_width;
        matches[i].pattern = engine->kept_indexes[matches[i].pattern];
    }
    *found = count;
    return order_failed(&cursor->order) ? KMPX_NO_MEMORY : KMPX_OK;
}

kmpx_status cursor_count(struct cursor *cursor, uint64_t *count)
{
    if (cursor->of_text)
        return kmpx_text_stream_count(cursor->of_text, count);
    *count = kmpx_stream_count(cursor->of_units);
    return KMPX_OK;
}

kmpx_status cursor_tally(struct cursor *cursor, uint64_t *count)
{
    if (cursor->of_text)
        return kmpx_text_stream_tally(cursor->of_text, count);
    if (!cursor->tallies)
        cursor->tallies = PyMem_RawCalloc(cursor->engine->kept_count, sizeof *cursor->tallies);
    if (!cursor->tallies)
        return KMPX_NO_MEMORY;
    *count = kmpx_stream_tally(cursor->of_units, cursor->tallies);
    return KMPX_OK;
}

void cursor_collect(struct cursor *cursor, uint64_t *counts)
{
    const struct engine *const engine = cursor->engine;

    if (cursor->of_text) {
        kmpx_text_stream_collect(cursor->of_text, counts);
    } else if (cursor->tallies) {
        kmpx_tallies_to_counts(engine->of_units, cursor->tallies);
        for (size_t i = 0; i < engine->kept_count; i++) {
            counts[engine->kept_indexes[i]] += cursor->tallies[i];
            cursor->tallies[i] = 0;
        }
    }
}

size_t cursor_pending(const struct cursor *cursor)
{
    return cursor->of_text ? kmpx_text_stream_pending(cursor->of_text)
                           : kmpx_stream_pending(cursor->of_units) / cursor->engine->width;
}

void cursor_free(struct cursor *cursor)
{
    kmpx_text_stream_free(cursor->of_text);
    kmpx_stream_free(cursor->of_units);
    order_free(&cursor->order);
    PyMem_RawFree(cursor->tallies);
}
