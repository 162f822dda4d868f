#include "run/boundary.h"

#include "files/file_source.h"

/* Lines are mostly short, so this much is read first. */
enum { GLANCE_SIZE = 2048 };

/* Sets `stored` to the bytes before `end`, as many as the input has up to `size`. */
static bool read_before(const struct input *input, uint64_t end, size_t size, uint8_t *bytes,
                        struct window *stored)
{
    *stored = (struct window){bytes, max_offset(end - min_offset(end, size), input->text.first),
                              .end = end};
    return file_source_read_at(input->source->file, bytes, (size_t)(end - stored->start),
                               stored->start);
}

static bool find_section_end(const struct consumer *consumer, uint64_t limit,
                             struct boundary *boundary)
{
    const uint8_t line_end = consumer->plan->position.line_end;
    uint8_t bytes[MAX_SECTION_SHORTFALL];
    struct window stored;

    *boundary = (struct boundary){.limit = limit, .is_in_line = true};
    for (size_t size = GLANCE_SIZE; boundary->is_in_line && size <= sizeof bytes; size *= 8) {
        if (!read_before(consumer->input, limit, size, bytes, &stored))
            return false;
        boundary->lead = boundary->offset = end_of_section(&stored, limit, line_end);
        boundary->is_in_line = *window_at(&stored, boundary->offset - 1) != line_end;
    }
    return true;
}

static bool find_lead(const struct consumer *consumer, struct boundary *boundary)
{
    const struct plan *const plan = consumer->plan;
    uint8_t bytes[GLANCE_SIZE];
    struct window stored = {.start = boundary->offset - 1};

    for (uint64_t left = plan->earlier_lines; left > 0;) {
        if (boundary->offset - stored.start > MAX_LEAD_SIZE - sizeof bytes ||
            stored.start == consumer->input->text.first ||
            !read_before(consumer->input, stored.start, sizeof bytes, bytes, &stored))
            return false;
        for (size_t size = (size_t)(stored.end - stored.start); left > 0; left--) {
            const uint8_t *const found = kmpx_memrmem(bytes, size, &plan->position.line_end, 1);

            if (!found)
                break;
            size = (size_t)(found - bytes);
            boundary->lead = stored.start + size + 1;
        }
    }
    return true;
}

bool find_boundary(const struct consumer *consumer, uint64_t limit, struct boundary *boundary)
{
    const struct plan *const plan = consumer->plan;

    *boundary = bare_boundary(limit);
    if (!plan->slices_by_line && !is_judged(consumer->input))
        return true;
    return find_section_end(consumer, limit, boundary) &&
           !(plan->slices_by_line && boundary->is_in_line) && find_lead(consumer, boundary);
}

uint64_t section_of_lead(const struct consumer *consumer, const struct boundary *boundary)
{
    struct boundary earlier = *boundary;

    while (is_judged(consumer->input) && earlier.offset > boundary->lead) {
        if (earlier.limit == SECTION_SIZE)
            return consumer->input->text.first;
        if (!find_section_end(consumer, earlier.limit - SECTION_SIZE, &earlier))
            return UINT64_MAX;
    }
    return min_offset(earlier.offset, boundary->lead);
}

void begin_at_boundary(struct consumer *consumer, const struct window *text,
                       const struct boundary *boundary, struct place place, uint64_t until)
{
    const uint64_t offset = text_offset(text, boundary->offset);
    struct writer *const out = consumer->out;

    place.offset = text_offset(text, boundary->lead);
    place.position.offset = offset;
    place.taken_until =
        place.taken_until > boundary->offset ? text_offset(text, place.taken_until) : 0;
    consumer_begin_stretch(consumer, &place,
                           until == UINT64_MAX ? until : text_offset(text, until));
    if (place.offset == offset)
        return;

    /* The consumer goes through the earlier lines as it did before, to get into the state that it
     * had here. What it prints and counts on the way is dropped. */
    struct writer muted = {.fd = -1, .unwanted_size = SIZE_MAX};
    struct window earlier = *text;

    earlier.end = offset;
    earlier.is_last = false;
    consumer->out = &muted;
    consume_window(consumer, &earlier, true);
    consumer->out = out;
    consumer->scan.place.results = place.results;
    consumer->scan.place.remarks = place.remarks;
    out->buffer.failed |= muted.buffer.failed;
    buffer_free(&muted.buffer);
}
