/*
 * Each slice of the file is read and searched on its own, and owns the matches that start in it.
 * Line numbers are passed from slice to slice before the search. For the rest of its place, a slice
 * guesses that no earlier match reaches into it and that the limit is far off. If that proves wrong
 * when the slices before it are committed, it is searched again from the true place.
 */
#include "run/slices.h"

#include "files/file_source.h"

#include <stdlib.h>

enum {
    /* A slice is searched while it is still in the cache that it was read into. */
    SLICE_SIZE = 384 * 1024,
    /* With a longer pattern, slices would mostly read each other's bytes. */
    MAX_LOOK_AHEAD = 128 * 1024,
    /* How far a slice may grow to end with a whole line. */
    MAX_LINE_EXCESS = 64 * 1024,
    PAGE_SIZE = 4096
};

struct slice {
    struct job job;
    struct slicing *slicing;
    uint64_t from, until;
    struct position start, end;
    struct place result;
    struct writer writer;
    const struct consumer *consumer; /* Valid only while the slice is being searched. */
    size_t heading_size;             /* The consumer's, saved before it goes on to another slice. */
    bool is_cut_in_line;             /* No line ends near its edge, so one thread must read it. */
    bool is_searched, has_printed;
};

/* What one thread works with. */
struct slicer {
    struct consumer *consumer;
    uint8_t *buffer;
};

struct slicing {
    const struct plan *plan;
    struct consumer *whole; /* The consumer of the whole input. */
    struct slicer *slicers;
    uint64_t claimed, end;
    struct position counted; /* The end of the slices whose lines have been counted. */
    struct place place;      /* The end of the slices that are committed. */
    uint64_t past_obstacle;
};

/* Slices stop short of the file's end, so that each can read its whole look-ahead. The pump
 * searches the rest. */
static uint64_t end_of_slices(const struct consumer *consumer)
{
    const uint64_t size = consumer->input->source->size;

    return min_offset(size - min_offset(size, scan_look_ahead(consumer->plan) + 1),
                      consumer->plan->until);
}

bool may_slice(const struct consumer *consumer, uint64_t offset)
{
    const struct plan *const plan = consumer->plan;
    const struct strategy strategy =
        plan->query ? plan->query->matcher->strategy : (struct strategy){0};
    /* A tally cannot be taken back, so a slice that adds to one must never be searched again. */
    const bool may_guess_wrong = strategy.overlaps != OVERLAPS_KEPT || plan->limit != UINT64_MAX;

    return plan->may_slice && !consumer->refuses_slices && plan->threads > 1 &&
           input_is_direct(consumer->input) &&
           end_of_slices(consumer) > offset + plan->min_sliced_size &&
           scan_look_ahead(plan) <= MAX_LOOK_AHEAD && !strategy.is_deeply_nested &&
           !(plan->tallies && may_guess_wrong);
}

uint64_t slice_boundary(const struct consumer *consumer, uint64_t offset, uint64_t limit)
{
    const struct source *const source = consumer->input->source;
    uint8_t bytes[PAGE_SIZE];

    if (!consumer->plan->slices_by_line)
        return offset;
    for (offset--; offset + sizeof bytes < min_offset(limit, source->size) &&
                   file_source_read_at(source->file, bytes, sizeof bytes, offset);
         offset += sizeof bytes) {
        const uint8_t *const found = memchr(bytes, consumer->plan->position.line_end, sizeof bytes);

        if (found)
            return offset + (size_t)(found - bytes) + 1;
    }
    return limit;
}

static bool claim_slice(void *context, struct job *job)
{
    struct slicing *const slicing = context;
    struct slice *const slice = (struct slice *)job;

    slice->slicing = slicing;
    slice->from = slicing->claimed;
    slice->until = min_offset(slice->from + SLICE_SIZE, slicing->end);
    if (slicing->plan->slices_by_line) {
        const uint64_t limit = min_offset(slice->until + MAX_LINE_EXCESS, slicing->end);

        slice->until = slice_boundary(slicing->whole, slice->until, limit);
        slice->is_cut_in_line = slice->until == limit;
    }
    slicing->claimed = slice->until;
    return slice->from < slice->until;
}

static bool read_slice(const struct slicer *slicer, const struct slice *slice, struct window *text)
{
    const struct input *const input = slicer->consumer->input;
    const struct plan *const plan = slice->slicing->plan;

    *text = input->text;
    text->start =
        max_offset(slice->from - min_offset(slice->from, scan_look_behind(plan)), text->first);
    text->end = slice->until + scan_look_ahead(plan);
    text->is_last = false;

    /* The kernel copies fastest between places that lie alike within their pages. */
    uint8_t *const data = slicer->buffer + text->start % PAGE_SIZE;
    text->data = data;
    if (slice->is_cut_in_line ||
        !file_source_read_at(input->source->file, data, (size_t)(text->end - text->start),
                             text->start))
        return false;

    const uint8_t *const own = window_at(text, slice->from);
    const size_t size = (size_t)(text->end - slice->from);
    return mode_holds(input, own, size) &&
           (!plan->consumer->suits_slice ||
            plan->consumer->suits_slice(slicer->consumer, own, size));
}

static void search_slice(struct consumer *consumer, struct slice *slice, const struct window *text,
                         struct place place)
{
    place.offset = slice->from;
    place.position = slice->start;
    slice->consumer = consumer;
    slice->has_printed = consumer->is_stopped = false;
    consumer->out = &slice->writer;
    consumer->heading_size = 0;
    consumer_begin_stretch(consumer, &place, slice->until);
    consume_window(consumer, text, false);
    slice->result = consumer->scan.place;
    slice->heading_size = consumer->heading_size;
}

/* Called for each slice in order, with `end` counted from the slice's own start. Makes `start` and
 * `end` count from the start of the input. */
static void pass_position(void *context, struct job *job)
{
    struct slicing *const slicing = context;
    struct slice *const slice = (struct slice *)job;

    slice->start = slicing->counted;
    position_append(&slicing->counted, &slice->end);
    slice->end = slicing->counted;
}

/* Whether a slice that found so many results would have found the same from its true place. The
 * earlier slices must be committed. */
static bool has_guessed_right(const struct slice *slice, uint64_t results)
{
    const struct place *const place = &slice->slicing->place;

    return results == 0 || (place->taken_until <= slice->from &&
                            results <= slice->slicing->plan->limit - place->results);
}

/* Each slice takes its first result for the input's first, and so prints the heading. */
static void drop_repeated_heading(struct slice *slice, size_t size)
{
    struct buffer *const output = &slice->writer.buffer;

    if (size > 0 && slice->slicing->place.results > 0 && !slice->has_printed && !output->failed) {
        output->size -= size;
        memmove(output->data, output->data + size, output->size);
    }
    slice->has_printed = true;
}

/* A slice with too much output to hold waits until the earlier ones are committed, and then prints
 * as it goes, unless it may have to be searched again. */
static bool may_print(struct job *job)
{
    struct slice *const slice = (struct slice *)job;
    const bool has_limit = slice->slicing->plan->limit != UINT64_MAX;

    if (!await_turn(job) || !has_guessed_right(slice, has_limit ? UINT64_MAX : 1))
        return false;
    drop_repeated_heading(slice, slice->consumer->heading_size);
    return true;
}

static void run_slice(void *context, size_t worker, struct job *job)
{
    struct slicing *const slicing = context;
    struct slice *const slice = (struct slice *)job;
    const struct slicer *const slicer = &slicing->slicers[worker];
    struct window text;

    slice->is_searched = read_slice(slicer, slice, &text);
    writer_begin_job(&slice->writer, slicing->whole->out, job, may_print);
    if (needs_position(&slicing->plan->position)) {
        slice->end = (struct position){.offset = slice->until};
        if (slice->is_searched) {
            slice->end = position_within(&text, slice->from);
            position_advance(&slice->end, &text, slice->until, &slicing->plan->position);
        }
        slice->is_searched &= pass_checkpoint(job, pass_position);
    }
    if (slice->is_searched)
        search_slice(slicer->consumer, slice, &text, (struct place){0});
    job->held_bytes = slice->writer.buffer.size;
}

static bool commit_slice(void *context, size_t worker, struct job *job)
{
    struct slicing *const slicing = context;
    struct slice *const slice = (struct slice *)job;
    const struct slicer *const slicer = &slicing->slicers[worker];
    struct window text;

    if (slice->is_searched && !writer_was_refused(&slice->writer) &&
        has_guessed_right(slice, slice->result.results)) {
        drop_repeated_heading(slice, slice->heading_size);
        slice->result.results += slicing->place.results;
        slice->result.has_withheld |= slicing->place.has_withheld;
        slice->result.taken_until =
            max_offset(slice->result.taken_until, slicing->place.taken_until);
    } else if (slice->is_searched && read_slice(slicer, slice, &text)) {
        writer_begin_job(&slice->writer, slicing->whole->out, job, await_turn);
        search_slice(slicer->consumer, slice, &text, slicing->place);
    } else {
        slicing->past_obstacle = slice->until;
        return false;
    }
    slicing->place = slice->result;
    slicing->place.offset = slice->until;
    slicing->place.position = slice->end;
    progress_add(slicing->plan->progress, slice->until - slice->from);
    return writer_commit_job(&slice->writer, slicing->plan->is_watched) &&
           slicing->place.results < slicing->plan->limit;
}

static void release_slice(struct job *job)
{
    buffer_free(&((struct slice *)job)->writer.buffer);
}

/* Returns false if memory ran out. Either way, free it afterwards. */
static bool slicer_init(struct slicer *slicer, const struct consumer *whole)
{
    const size_t size =
        scan_look_behind(whole->plan) + SLICE_SIZE + MAX_LINE_EXCESS + scan_look_ahead(whole->plan);

    slicer->buffer = aligned_alloc(PAGE_SIZE, (size / PAGE_SIZE + 2) * PAGE_SIZE);
    slicer->consumer = consumer_create(whole->plan);
    if (!slicer->buffer || !slicer->consumer)
        return false;
    slicer->consumer->input = whole->input;
    return consumer_begin_input(slicer->consumer);
}

uint64_t run_slices(struct consumer *consumer, struct place *place, size_t *threads)
{
    const uint64_t end = end_of_slices(consumer);
    const size_t wanted =
        (size_t)min_offset(consumer->plan->threads, (end - place->offset) / SLICE_SIZE + 1);
    struct slicing slicing = {consumer->plan, consumer, calloc(wanted, sizeof *slicing.slicers),
                              place->offset,  end,      place->position,
                              *place,         end};
    const struct relay_plan relay = {&slicing,  sizeof(struct slice), claim_slice,
                                     run_slice, commit_slice,         release_slice};
    size_t ready = 0;

    if (!slicing.slicers)
        return end;
    while (ready < wanted && slicer_init(&slicing.slicers[ready], consumer))
        ready++;
    if (ready > 0 && writer_take_turn(consumer->out))
        *threads = max_size(*threads, run_relay(&relay, ready));

    /* A thread's tallies include slices past an obstacle, which will be searched again. So if
     * tallies are wanted and there was an obstacle, the work of all the slices is dropped. */
    const bool is_kept = !consumer->plan->tallies || slicing.place.offset == end;
    for (size_t i = 0; i < wanted; i++) {
        if (is_kept && i < ready)
            scan_add_counts(&slicing.slicers[i].consumer->scan, consumer->scan.counts);
        consumer_free(slicing.slicers[i].consumer);
        free(slicing.slicers[i].buffer);
    }
    free(slicing.slicers);
    if (is_kept)
        *place = slicing.place;
    return slicing.past_obstacle;
}
