#include "files/reader.h"

#include "support/number.h"

#include <errno.h>
#include <stdlib.h>

enum {
    /* Large enough to hide the system call, and small enough to be searched while still in L2. */
    READ_SIZE = 256 * 1024,
    /* The kernel copies fastest when it copies whole pages to whole pages. */
    ALIGNMENT = 4096,
    MAX_PINNED_SIZE = 16 << 20
};

static size_t align_up(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

void reader_begin(struct reader *reader, struct source *source, uint64_t offset)
{
    static const uint8_t nothing[1];

    reader->source = source;
    reader->is_broken = false;
    reader->window = (struct window){
        .data = reader->buffer ? reader->buffer : nothing, .start = offset, .end = offset};
}

/* Where in the buffer the next read goes. */
static size_t read_position(const struct reader *reader)
{
    const struct window *const window = &reader->window;

    return reader->buffer ? (size_t)(window_at(window, window->end) - reader->buffer) : 0;
}

/* Moves the kept bytes to the front of `buffer`, where they end at an aligned address. */
static void move_window(struct window *window, uint64_t keep_from, uint8_t *buffer)
{
    const size_t kept = (size_t)(window->end - keep_from);
    uint8_t *const data = buffer + (align_up(kept) - kept);

    if (kept > 0)
        memmove(data, window_at(window, keep_from), kept);
    window->data = data;
    window->start = keep_from;
}

static bool grow_buffer(struct reader *reader, uint64_t keep_from, size_t capacity)
{
    uint8_t *const buffer = aligned_alloc(ALIGNMENT, capacity);

    if (!buffer)
        return false;
    move_window(&reader->window, keep_from, buffer);
    free(reader->buffer);
    reader->buffer = buffer;
    reader->capacity = capacity;
    return true;
}

/*
 * Makes room for a read. A move is paid for by as many bytes dropped, or by as many read before the
 * room runs out again. So moves take linear time, even if a long pattern meets tiny reads.
 */
static bool make_room(struct reader *reader, uint64_t keep_from)
{
    struct window *const window = &reader->window;
    const size_t kept = (size_t)(window->end - keep_from);
    const size_t wanted = 2 * (align_up(kept) + READ_SIZE);
    const bool is_full = reader->capacity - read_position(reader) < READ_SIZE;

    if (is_full && reader->capacity < wanted)
        return grow_buffer(reader, keep_from, wanted);
    /* Moving before the buffer is full keeps the reads on the same cache lines. */
    if (is_full || kept <= keep_from - window->start)
        move_window(window, keep_from, reader->buffer);
    return true;
}

bool reader_advance(struct reader *reader, uint64_t keep_from)
{
    struct source *const source = reader->source;
    struct window *const window = &reader->window;
    /* A file's reads end at multiples of the usual size, even after a short first one. */
    const size_t capacity =
        window->end == 0 && reader->first_read_size > 0 ? reader->first_read_size
        : window->end == reader->first_read_size        ? READ_SIZE - reader->first_read_size
                                                        : READ_SIZE;
    size_t size = 0;

    assert(keep_from >= window->start && keep_from <= window->end);
    if (reader->is_pinned && window->end < MAX_PINNED_SIZE)
        keep_from = window->start;
    reader->is_broken =
        reader->is_broken ||
        !(make_room(reader, keep_from) || fail_with_errno(source->failure, ENOMEM)) ||
        !source->read(source, reader->buffer + read_position(reader), capacity, &size);
    if (reader->is_broken)
        return false;
    window->end += size;
    /* A short read that ends where the file should spares a further read to find that out. */
    window->is_last =
        size == 0 ? !source->is_paused : size < capacity && window->end == source->size;
    return true;
}

bool reader_await(const struct reader *reader, uint64_t offset, int milliseconds)
{
    const struct source *const source = reader->source;

    return !source->is_live || offset < reader->window.end || reader->window.is_last ||
           source->await(source, milliseconds);
}

void reader_fill(struct reader *reader, uint64_t keep_from, uint64_t end)
{
    const struct window *const window = &reader->window;

    while (window->end < end && !window->is_last && reader_is_ready(reader, window->end) &&
           reader_advance(reader, keep_from))
        continue;
}

void reader_free(struct reader *reader)
{
    free(reader->buffer);
}
