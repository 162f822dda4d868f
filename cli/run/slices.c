/*
 * Each slice of the file is read and searched on its own, and owns the matches that start in it.
 * Line numbers are passed from slice to slice before the search. For the rest of its place, a slice
 * guesses that no earlier match reaches into it and that the limit is far off. If that proves wrong
 * when the slices before it are committed, it is searched again from the true place.
 */
#include "run/slices.h"

#include "run/holes.h"
#include "run/slice_text.h"

#include <stdlib.h>

/* With a longer pattern, slices would mostly read each other's bytes. */
enum { MAX_LOOK_AHEAD = 128 * 1024 };

struct slice {
    struct job job;
    struct slicing *slicing;
    struct boundary from, until;
    struct position start, end;
    struct place result; /* Its offsets are stored ones. */
    struct guesses guesses;
    struct writer writer;
    const struct consumer *consumer; /* Valid only while the slice is being searched. */
    size_t heading_size;             /* The consumer's, saved before it goes on to another slice. */
    bool is_searched, has_printed;
};

/* What one thread works with. */
struct slicer {
    struct consumer *consumer;
    struct slice_reader reader;
};

struct slicing {
    const struct plan *plan;
    struct consumer *whole; /* The consumer of the whole input. */
    struct slicer *slicers;
    uint64_t end;
    struct boundary claimed;
    struct position counted; /* The end of the slices whose lines have been counted. */
    /* The end of the slices that are committed. */
    struct boundary committed;
    struct place place;
    struct guesses guesses;
};

/* Slices stop short of the file's end, so that each can read all that it needs after it. */
static uint64_t end_of_slices(const struct consumer *consumer, uint64_t offset)
{
    const uint64_t size = consumer->input->source->size;
    const uint64_t margin = scan_look_ahead(consumer->plan) + 2 * SECTION_SIZE;
    const uint64_t end = min_offset(size - min_offset(size, margin), consumer->plan->until);

    return min_offset(end, next_hole(consumer, offset)) / SECTION_SIZE * SECTION_SIZE;
}

bool may_slice(const struct consumer *consumer, uint64_t offset)
{
    const struct plan *const plan = consumer->plan;
    const kmpx_text_matcher *const matcher = plan->query ? plan->query->matcher : NULL;

    if (!plan->may_slice || consumer->refuses_slices || plan->threads == 1 ||
        consumer->input->source->size <= offset + plan->min_sliced_size)
        return false;
    /* A tally cannot be taken back, so a slice that adds to one must never be searched again. */
    return input_is_direct(consumer->input) && scan_look_ahead(plan) <= MAX_LOOK_AHEAD &&
           !(matcher && matcher_nests_deeply(matcher)) &&
           !(plan->tallies && (matcher_drops_overlaps(matcher) || plan->limit != UINT64_MAX)) &&
           end_of_slices(consumer, offset) > offset + plan->min_sliced_size;
}

/* Where lines are long, a slice ends at an earlier boundary. If there is none, the slices end. */
static bool claim_slice(void *context, struct job *job)
{
    struct slicing *const slicing = context;
    struct slice *const slice = (struct slice *)job;
    const uint64_t base = slicing->claimed.limit / SECTION_SIZE * SECTION_SIZE;

    slice->slicing = slicing;
    slice->from = slicing->claimed;
    for (uint64_t limit = min_offset(base + SLICE_SIZE, slicing->end); limit > base;
         limit -= SECTION_SIZE) {
        if (find_boundary(slicing->whole, limit, &slice->until)) {
            slicing->claimed = slice->until;
            return true;
        }
    }
    return false;
}

static bool read_slice(struct slicer *slicer, struct slice *slice, struct window *text)
{
    const struct consumer *const consumer = slicer->consumer;
    const struct window *const stored = &slicer->reader.stored;

    if (!read_slice_text(&slicer->reader, consumer, &slice->from, &slice->until, text))
        return false;
    slice->guesses = slicer->reader.decoder.guesses;
    return !consumer->plan->consumer->suits_slice ||
           consumer->plan->consumer->suits_slice(consumer, window_at(stored, slice->from.offset),
                                                 (size_t)(stored->end - slice->from.offset));
}

static void search_slice(struct consumer *consumer, struct slice *slice, const struct window *text,
                         struct place place)
{
    place.position = slice->start;
    slice->consumer = consumer;
    slice->has_printed = consumer->is_stopped = false;
    consumer->out = &slice->writer;
    consumer->heading_size = 0;
    begin_at_boundary(consumer, text, &slice->from, place, slice->until.offset);
    consume_window(consumer, text, false);
    slice->result = consumer->scan.place;
    if (slice->result.taken_until > 0)
        slice->result.taken_until = stored_end(text, slice->result.taken_until);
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

    return results == 0 || (place->taken_until <= slice->from.offset &&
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
    struct slicer *const slicer = &slicing->slicers[worker];
    struct window text;

    slice->is_searched = read_slice(slicer, slice, &text);
    writer_begin_job(&slice->writer, slicing->whole->out, job, may_print);
    if (needs_position(&slicing->plan->position)) {
        slice->end = (struct position){0};
        if (slice->is_searched) {
            slice->end = position_within(&text, text_offset(&text, slice->from.offset));
            position_advance(&slice->end, &text, text_offset(&text, slice->until.offset),
                             &slicing->plan->position);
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
    struct slicer *const slicer = &slicing->slicers[worker];
    struct window text;

    if (slice->is_searched && !writer_was_refused(&slice->writer) &&
        has_guessed_right(slice, slice->result.results)) {
        drop_repeated_heading(slice, slice->heading_size);
        slice->result.results += slicing->place.results;
        slice->result.remarks.has_withheld |= slicing->place.remarks.has_withheld;
        if (slicing->place.remarks.guess != AS_UTF8)
            slice->result.remarks.guess = slicing->place.remarks.guess;
        slice->result.taken_until =
            max_offset(slice->result.taken_until, slicing->place.taken_until);
    } else if (slice->is_searched && read_slice(slicer, slice, &text)) {
        writer_begin_job(&slice->writer, slicing->whole->out, job, await_turn);
        search_slice(slicer->consumer, slice, &text, slicing->place);
    } else {
        return false;
    }
    slicing->place = slice->result;
    slicing->committed = slice->until;
    merge_guesses(&slicing->guesses, &slice->guesses);
    slicing->place.position = slice->end;
    progress_add(slicing->plan->progress, slice->until.offset - slice->from.offset);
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
    slicer->consumer = consumer_create(whole->plan);
    if (!slicer->consumer || !slice_reader_init(&slicer->reader, whole->plan))
        return false;
    slicer->consumer->input = whole->input;
    return consumer_begin_input(slicer->consumer);
}

struct sliced run_slices(struct consumer *consumer, struct boundary *boundary, struct place *place)
{
    const uint64_t end = end_of_slices(consumer, boundary->offset);
    const size_t wanted = (size_t)min_offset(
        consumer->plan->threads, (end - min_offset(end, boundary->offset)) / SLICE_SIZE + 1);
    struct slicing slicing = {consumer->plan,
                              consumer,
                              calloc(wanted + 1, sizeof *slicing.slicers),
                              end,
                              *boundary,
                              place->position,
                              *boundary,
                              .place = *place};
    const struct relay_plan relay = {&slicing,     sizeof(struct slice), claim_slice, run_slice,
                                     commit_slice, release_slice,        .reserve = 0};
    size_t ready = 0, threads = 0;

    if (!slicing.slicers)
        return (struct sliced){0};
    while (ready < wanted && slicer_init(&slicing.slicers[ready], consumer))
        ready++;
    if (ready > 0 && writer_take_turn(consumer->out))
        threads = run_relay(&relay, ready);

    /* A thread's tallies include slices past an obstacle, which will be searched again. So if
     * tallies are wanted and there was an obstacle, the work of all the slices is dropped. */
    const bool is_kept =
        !consumer->plan->tallies || slicing.committed.offset == slicing.claimed.offset;
    for (size_t i = 0; i < wanted; i++) {
        if (is_kept && i < ready)
            scan_add_counts(&slicing.slicers[i].consumer->scan, consumer->scan.counts);
        consumer_free(slicing.slicers[i].consumer);
        slice_reader_free(&slicing.slicers[i].reader);
    }
    free(slicing.slicers);
    if (is_kept) {
        *boundary = slicing.committed;
        *place = slicing.place;
    }
    return (struct sliced){threads, slicing.guesses};
}
