#include "files/archives/portion.h"

bool reach_bytes(struct reader *reader, uint64_t offset, size_t size)
{
    const struct window *const window = &reader->window;

    while (window->end < offset + size) {
        if (window->is_last || !reader_advance(reader, min_offset(offset, window->end)))
            return false;
    }
    return true;
}

static bool read_portion(struct source *source, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct portion *const portion = (struct portion *)source;
    const struct window *const window = &portion->whole->window;

    *size = 0;
    if (portion->position == portion->end)
        return true;
    if (!reach_bytes(portion->whole, portion->position, 1))
        return !portion->whole->is_broken;
    *size = window_size_from(window, portion->position,
                             (size_t)min_offset(portion->end - portion->position, capacity));
    memcpy(bytes, window_at(window, portion->position), *size);
    portion->position += *size;
    return true;
}

static bool await(const struct source *source, int milliseconds)
{
    const struct portion *const portion = (const struct portion *)source;

    return reader_await(portion->whole, portion->position, milliseconds);
}

void portion_open(struct portion *portion, struct reader *whole, uint64_t start, uint64_t end)
{
    *portion = (struct portion){source_upon(whole->source), whole, start, end};
    portion->source.read = read_portion;
    portion->source.await = await;
}
