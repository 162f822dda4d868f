#include "run/holes.h"

#include "files/file_source.h"

static bool may_skip_holes(const struct consumer *consumer)
{
    const struct consumer_type *const type = consumer->plan->consumer;

    return input_is_direct(consumer->input) && is_sparse(consumer->input->source->file) &&
           !(consumer->plan->query && consumer->plan->query->matches_nuls) && type->ignores_nuls &&
           type->ignores_nuls(consumer);
}

uint64_t next_hole(const struct consumer *consumer, uint64_t offset)
{
    return may_skip_holes(consumer) ? file_source_next_hole(consumer->input->source->file, offset)
                                    : UINT64_MAX;
}

/*
 * A match can reach into a hole from either side. So the window must end with more NULs than a
 * match and its context could cover, and the next stretch begins as far before the hole's end.
 */
uint64_t end_of_hole(const struct consumer *consumer)
{
    const struct window *const text = &consumer->input->text;

    if (!may_skip_holes(consumer))
        return 0;

    const size_t margin = scan_look_ahead(consumer->plan) + 1;
    const uint64_t offset = stored_start(text, text->end);
    if (text->end - text->start < margin)
        return 0;

    const uint8_t *const tail = window_at(text, text->end - margin);
    if (tail[0] != 0 || memcmp(tail, tail + 1, margin - 1) != 0)
        return 0;

    const uint64_t data = min_offset(file_source_next_data(consumer->input->source->file, offset),
                                     consumer->plan->until);
    const uint64_t end = (data - min_offset(data, margin)) / SECTION_SIZE * SECTION_SIZE;
    return end > offset + 2 * SECTION_SIZE + scan_look_behind(consumer->plan) ? end : 0;
}
