#include "run/slice_text.h"

#include "encodings/bytes.h"
#include "files/file_source.h"

#include <stdlib.h>

enum {
    PAGE_SIZE = 4096,
    /* The most that a slice reads on each side, beside its look-behind and its look-ahead: its
     * earlier lines, and the rest of the sections that it touches. */
    MARGIN_SIZE = MAX_LEAD_SIZE + 2 * SECTION_SIZE
};

static size_t room_before(const struct plan *plan)
{
    return (scan_look_behind(plan) / PAGE_SIZE + 1) * PAGE_SIZE + MARGIN_SIZE;
}

bool slice_reader_init(struct slice_reader *reader, const struct plan *plan)
{
    const size_t size = room_before(plan) + SLICE_SIZE + scan_look_ahead(plan) + MARGIN_SIZE;

    reader->buffer = aligned_alloc(PAGE_SIZE, (size / PAGE_SIZE + 2) * PAGE_SIZE);
    return reader->buffer != NULL;
}

/* Widens the stored window to these offsets, reading only what it lacks. */
static bool widen(struct window *stored, const struct file_source *file, uint64_t start,
                  uint64_t end)
{
    const struct window old = *stored;

    stored->start = min_offset(start, old.start);
    stored->end = max_offset(end, old.end);
    stored->data -= old.start - stored->start;
    return file_source_read_at(file, (uint8_t *)stored->data, (size_t)(old.start - stored->start),
                               stored->start) &&
           file_source_read_at(file, (uint8_t *)window_at(stored, old.end),
                               (size_t)(stored->end - old.end), old.end);
}

static bool decode_sections_before(struct slice_reader *reader, uint64_t limit)
{
    struct window sections = reader->stored;

    sections.end = limit;
    return decode(&reader->decoder, &sections, AWAIT_SECTION);
}

static bool is_plain(const struct window *stored, uint64_t from, uint64_t until)
{
    return plain_prefix(window_at(stored, from), (size_t)(until - from)) == until - from;
}

/* The text on either side is decoded only if it bears on the slice, and is not plain. */
static bool decode_slice(struct slice_reader *reader, const struct consumer *consumer,
                         const struct boundary *from, const struct boundary *until,
                         struct window *text)
{
    const struct plan *const plan = consumer->plan;
    struct window *const stored = &reader->stored;
    struct decoder *const decoder = &reader->decoder;
    const uint64_t section =
        is_plain(stored, from->lead, from->offset) ? from->offset : section_of_lead(consumer, from);
    const struct sieves *const sieves = plan->input.needs.sieves;
    const bool looks_ahead = (until->is_in_line || (sieves && sieves->spans_lines)) &&
                             !is_plain(stored, until->offset, stored->end);
    const uint64_t limit =
        looks_ahead ? ((stored->end + MAX_SECTION_SHORTFALL) / SECTION_SIZE + 1) * SECTION_SIZE
                    : until->limit;

    if (section == UINT64_MAX ||
        !widen(stored, consumer->input->source->file, first_needed(consumer, section), limit) ||
        !decoder_begin(decoder, &plan->input.needs, &(struct encoding){0}, stored, stored->start,
                       section) ||
        !decode_sections_before(reader, until->limit) || decoder->cut_reading != AS_UTF8 ||
        !decode_sections_before(reader, limit))
        return false;
    transcript_pass(&decoder->transcript, stored, stored->end);
    transcript_show(&decoder->transcript, stored, text);
    return !transcript_failed(&decoder->transcript);
}

bool read_slice_text(struct slice_reader *reader, const struct consumer *consumer,
                     const struct boundary *from, const struct boundary *until, struct window *text)
{
    const struct input *const input = consumer->input;
    struct window *const stored = &reader->stored;
    const uint64_t start = first_needed(consumer, from->lead);
    /* The kernel copies fastest between places that lie alike within their pages. */
    const size_t place = room_before(consumer->plan) + (size_t)(from->offset % PAGE_SIZE);

    *stored = (struct window){reader->buffer + place - (size_t)(from->offset - start), start, start,
                              input->text.first, .is_binary = input->text.is_binary};
    reader->decoder.guesses = (struct guesses){0};
    if (!widen(stored, input->source->file, start,
               max_offset(until->limit, until->offset + scan_look_ahead(consumer->plan))))
        return false;
    *text = *stored;
    return !is_judged(input) || decode_slice(reader, consumer, from, until, text);
}

void slice_reader_free(struct slice_reader *reader)
{
    free(reader->buffer);
    decoder_free(&reader->decoder);
}
