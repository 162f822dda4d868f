/*
 * Each slice of the file is read and scanned on its own, and owns the matches that start in it.
 * Line numbers are passed from slice to slice before the scan. What only the scan can tell, such as
 * where the last match ended, is guessed, and a slice whose guess was wrong is scanned again.
 */
#include "run/slices.h"

#include "support/number.h"

#include <stdlib.h>

enum {
    /* A slice is searched while it is still in the cache that it was read into. */
    SLICE_SIZE = 384 * 1024,
    /* With a longer pattern, slices would mostly read each other's bytes. */
    MAX_LOOK_AHEAD = 128 * 1024,
    PAGE_SIZE = 4096
};

struct slice {
    struct job job;
    struct split *split;
    uint64_t from, until;
    struct position start; /* Counted from the slice's start, and then from the file's. */
    struct position end;
    struct scan_place result;
    struct writer writer;
    bool is_scanned;
};

struct slicer {
    struct scan scan;
    struct printer printer;
    uint8_t *buffer;
};

struct split {
    struct searcher *searcher;
    struct slicer *slicers;
    uint64_t claimed, end;
    struct position counted; /* Where the slices that have passed the checkpoint end. */
    struct scan_place place; /* Where those that are committed end. */
    uint64_t obstacle;
};

static size_t round_to_pages(size_t size)
{
    return (size + PAGE_SIZE - 1) / PAGE_SIZE * PAGE_SIZE;
}

/* No slice is the last, so none has to deal with the end of the file. */
static uint64_t split_end(const struct searcher *searcher)
{
    const uint64_t size = searcher->input.file.source.size;

    return min_offset(size - min_offset(size, scan_look_ahead(&searcher->scan) + 1),
                      searcher->plan->until);
}

bool may_split(const struct searcher *searcher, uint64_t offset)
{
    const struct search_plan *const plan = searcher->plan;
    const struct query *const query = plan->query;
    /* A tally cannot be taken back, so a slice that adds to one must not be scanned twice.
     * These are all the ways in which is_independent() can fail when no match is printed. */
    const bool may_redo = query->is_greedy || query->limit != UINT64_MAX;

    return plan->threads > 1 && split_end(searcher) > offset + plan->min_split_size &&
           input_is_direct(&searcher->input) &&
           scan_look_ahead(&searcher->scan) <= MAX_LOOK_AHEAD && !query->is_deeply_nested &&
           !(query->report == REPORT_PER_PATTERN && may_redo);
}

static bool claim_slice(void *context, struct job *job)
{
    struct split *const split = context;
    struct slice *const slice = (struct slice *)job;

    slice->split = split;
    slice->from = split->claimed;
    slice->until = split->claimed = min_offset(split->claimed + SLICE_SIZE, split->end);
    return slice->from < slice->until;
}

static bool read_slice(const struct slicer *slicer, const struct slice *slice,
                       struct window *window)
{
    const struct input *const input = &slice->split->searcher->input;
    const size_t look_behind = scan_look_behind(&slicer->scan);

    *window = input->text;
    window->start = max_offset(slice->from - min_offset(slice->from, look_behind), window->first);
    window->end = slice->until + scan_look_ahead(&slicer->scan);
    window->is_last = false;

    /* The kernel copies fastest between places that lie alike within their pages. */
    uint8_t *const data = slicer->buffer + window->start % PAGE_SIZE;
    window->data = data;
    return file_source_read_at(&input->file, data, (size_t)(window->end - window->start),
                               window->start) &&
           mode_holds(input, window_at(window, slice->from), (size_t)(window->end - slice->from));
}

static void scan_slice(struct slicer *slicer, struct slice *slice, const struct window *window,
                       struct scan_place place)
{
    place.offset = slice->from;
    place.position = slice->start;
    slicer->printer.writer = &slice->writer;
    scan_begin(&slicer->scan, &place, slice->until);
    scan_window(&slicer->scan, window);
    slice->result = slicer->scan.place;
}

static void pass_position(void *context, struct job *job)
{
    struct split *const split = context;
    struct slice *const slice = (struct slice *)job;

    slice->start = split->counted;
    position_append(&split->counted, &slice->end);
    slice->end = split->counted;
}

/* Whether the guess was right that the slices before this one do not bear on it. It is its turn. */
static bool is_independent(const struct slice *slice, uint64_t matches)
{
    const struct split *const split = slice->split;
    const struct searcher *const searcher = split->searcher;
    /* Only a printed match brings the heading, so a count would wait for one for ever. */
    const bool lacks_heading = searcher->plan->query->report == REPORT_MATCHES &&
                               searcher->printer.style->format->has_heading &&
                               !searcher->printer.has_heading;

    return matches == 0 || (split->place.allowed <= slice->from && !lacks_heading &&
                            matches <= searcher->plan->query->limit - split->place.matches);
}

/* A slice whose output is too much to hold prints it in its turn, unless it will be scanned again.
 */
static bool may_print(struct job *job)
{
    const struct slice *const slice = (const struct slice *)job;
    const bool has_limit = slice->split->searcher->plan->query->limit != UINT64_MAX;

    return await_turn(job) && is_independent(slice, has_limit ? UINT64_MAX : 1);
}

static void run_slice(void *context, size_t worker, struct job *job)
{
    struct split *const split = context;
    struct slice *const slice = (struct slice *)job;
    struct slicer *const slicer = &split->slicers[worker];
    const struct needs *const needs = &slicer->scan.needs;
    struct window window;

    slice->is_scanned = read_slice(slicer, slice, &window);
    writer_begin_job(&slice->writer, split->searcher->printer.writer, job, may_print);
    if (needs_position(needs)) {
        slice->end = (struct position){.offset = slice->until};
        if (slice->is_scanned) {
            slice->end = position_within(&window, slice->from);
            position_advance(&slice->end, &window, slice->until, needs,
                             slicer->scan.query->line_feed);
        }
        slice->is_scanned &= pass_checkpoint(job, pass_position);
    }
    slicer->printer.has_heading = true;
    if (slice->is_scanned)
        scan_slice(slicer, slice, &window, (struct scan_place){0});
    job->held_bytes = slice->writer.buffer.size;
}

static bool commit_slice(void *context, size_t worker, struct job *job)
{
    struct split *const split = context;
    struct searcher *const searcher = split->searcher;
    struct slice *const slice = (struct slice *)job;
    struct slicer *const slicer = &split->slicers[worker];
    struct window window;

    if (slice->is_scanned && !writer_was_refused(&slice->writer) &&
        is_independent(slice, slice->result.matches)) {
        slice->result.matches += split->place.matches;
        slice->result.allowed = max_offset(slice->result.allowed, split->place.allowed);
    } else if (slice->is_scanned && read_slice(slicer, slice, &window)) {
        writer_begin_job(&slice->writer, searcher->printer.writer, job, await_turn);
        slicer->printer.has_heading = searcher->printer.has_heading;
        scan_slice(slicer, slice, &window, split->place);
        searcher->printer.has_heading = slicer->printer.has_heading;
    } else {
        split->obstacle = slice->until;
        return false;
    }
    split->place = slice->result;
    split->place.offset = slice->until;
    split->place.position = slice->end;
    progress_add(searcher->plan->progress, slice->until - slice->from);
    return writer_commit_job(&slice->writer, searcher->printer.style->terminal.is_present) &&
           split->place.matches < searcher->plan->query->limit;
}

static void release_slice(struct job *job)
{
    buffer_free(&((struct slice *)job)->writer.buffer);
}

/* Returns false if memory ran out. Either way, free it afterwards. */
static bool slicer_init(struct slicer *slicer, const struct searcher *searcher)
{
    const size_t size = PAGE_SIZE + scan_look_behind(&searcher->scan) + SLICE_SIZE +
                        scan_look_ahead(&searcher->scan);

    slicer->printer.style = searcher->printer.style;
    printer_begin_input(&slicer->printer, searcher->input.source->name,
                        searcher->printer.input_size);
    slicer->buffer = aligned_alloc(PAGE_SIZE, round_to_pages(size));
    return scan_init(&slicer->scan, searcher->plan->query, &slicer->printer) && slicer->buffer;
}

static void slicer_free(struct slicer *slicer)
{
    scan_free(&slicer->scan);
    printer_free(&slicer->printer);
    free(slicer->buffer);
}

uint64_t split_input(struct searcher *searcher, struct scan_place *place)
{
    const uint64_t end = split_end(searcher);
    const size_t threads =
        (size_t)min_offset(searcher->plan->threads, (end - place->offset) / SLICE_SIZE + 1);
    struct split split = {searcher,
                          calloc(threads, sizeof *split.slicers),
                          place->offset,
                          end,
                          place->position,
                          *place,
                          end};
    const struct relay_plan plan = {&split,    sizeof(struct slice), claim_slice,
                                    run_slice, commit_slice,         release_slice};
    size_t ready = 0;

    if (!split.slicers)
        return end;
    while (ready < threads && slicer_init(&split.slicers[ready], searcher))
        ready++;
    if (ready > 0 && writer_take_turn(searcher->printer.writer))
        searcher->threads_used = max_size(searcher->threads_used, run_relay(&plan, ready));

    /* Slices past an obstacle have been tallied too, so by pattern it is all or nothing. */
    const bool is_kept =
        searcher->plan->query->report != REPORT_PER_PATTERN || split.place.offset == end;
    for (size_t i = 0; i < threads; i++) {
        if (is_kept && i < ready)
            scan_add_tallies(&searcher->scan, &split.slicers[i].scan);
        slicer_free(&split.slicers[i]);
    }
    free(split.slicers);
    if (is_kept)
        *place = split.place;
    return split.obstacle;
}
