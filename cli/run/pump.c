#include "run/pump.h"

#include "files/file_source.h"
#include "run/holes.h"
#include "run/slices.h"

struct pump {
    struct consumer *consumer;
    struct input *input;
    uint64_t shown; /* How far into the stored bytes the progress bar has been told of. */
    size_t threads;
    /* Where the next stretch begins. The place's offsets are stored ones. */
    struct boundary boundary;
    struct place place;
    uint64_t slices_from; /* Slices are not tried again before this stored offset. */
};

static void show_progress(struct pump *pump)
{
    const uint64_t reached = pump->consumer->input->unpacker->stored.window.end;

    /* The bar counts an archive's own bytes, and not its members'. */
    if (reached > pump->shown && !pump->consumer->input->source->is_member) {
        progress_add(pump->consumer->plan->progress, reached - pump->shown);
        pump->shown = reached;
    }
}

/* Ends the stretch at a boundary in the window, if slices could go on from there. That takes whole
 * lines, since no match is then left waiting for the text after the boundary. */
static bool hand_over(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    struct window text = consumer->input->text;
    const uint64_t limit = consumer->input->bytes->window.end / SECTION_SIZE * SECTION_SIZE;

    if (!consumer->plan->slices_by_line || limit <= pump->slices_from ||
        !may_slice(consumer, limit) || !find_boundary(consumer, limit, &pump->boundary) ||
        pump->boundary.offset > stored_start(&text, text.end) ||
        pump->boundary.offset <= stored_start(&text, max_offset(consumer->scan.fed, text.start)))
        return false;
    text.end = text_offset(&text, pump->boundary.offset);
    consume_window(consumer, &text, true);
    scan_position_at(&consumer->scan, &text, text.end);
    pump->place = consumer->scan.place;
    pump->place.taken_until = 0;
    return true;
}

/* Ends the stretch in a hole of a sparse file, if the next can begin near the hole's end. */
static bool pass_hole(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    const struct window *const text = &consumer->input->text;
    const uint64_t end = end_of_hole(consumer);

    if (end == 0)
        return false;
    scan_position_at(&consumer->scan, text, text->end);
    pump->boundary = bare_boundary(end);
    pump->place = consumer->scan.place;
    pump->place.taken_until = 0;
    position_pass_nuls(&pump->place.position, end - stored_start(text, text->end),
                       &consumer->plan->position);
    return true;
}

/* Reads and searches on this thread. Returns whether it has left the rest to another stretch. */
static bool pump_stretch(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    const struct plan *const plan = consumer->plan;
    struct input *const input = pump->input;
    const struct window *const text = &input->text;
    /* Someone may be waiting for each result, so it is shown before the next read. */
    const bool is_awaited = input->source->is_live || plan->is_watched;

    begin_at_boundary(consumer, text, &pump->boundary, pump->place, plan->until);
    for (bool is_read = true;; show_progress(pump)) {
        const bool is_handed_over = is_read && hand_over(pump);
        const uint64_t keep_from =
            is_handed_over ? 0 : consume_window(consumer, text, !is_read || !input_is_ready(input));

        if (!is_read || consumer->is_stopped || !writer_is_wanted(consumer->out) ||
            (consumer->scan.is_done && !plan->reads_to_end))
            return false;
        if (is_handed_over || text->is_last)
            return is_handed_over;
        if (pass_hole(pump))
            return true;
        if (is_awaited && !writer_flush(consumer->out))
            return false;
        is_read = input_advance(input, keep_from);
    }
}

static bool seek_to_boundary(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    const uint64_t section = section_of_lead(consumer, &pump->boundary);

    if (section == UINT64_MAX)
        return fail(consumer->input->source->failure, "changed while it was read");
    return input_seek(pump->input, first_needed(consumer, section), section,
                      max_offset(pump->boundary.offset, pump->place.taken_until));
}

/* Most inputs are one stretch. A large file is first given to slices. This thread searches what
 * they leave: the file's end, its holes, and anything that they could not deal with. */
static void pump_all(struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    const struct plan *const plan = consumer->plan;
    const uint64_t first = consumer->input->text.first;

    pump->boundary = bare_boundary(max_offset(plan->from, first));
    for (uint64_t setback = SECTION_SIZE;;) {
        const uint64_t from = pump->boundary.offset;

        if (may_slice(consumer, from)) {
            input_check_start(pump->input);

            const struct sliced sliced = run_slices(consumer, &pump->boundary, &pump->place);

            pump->threads = max_size(pump->threads, sliced.threads);
            merge_guesses(&pump->input->decoder.guesses, &sliced.guesses);
            pump->shown += pump->boundary.offset - from;
            /* Each try that gets nowhere puts off the next for longer. */
            setback = pump->boundary.offset > from ? SECTION_SIZE : 2 * setback;
            pump->slices_from = pump->boundary.offset + setback;
            consumer->scan.place = pump->place;
            if (pump->place.results >= plan->limit || !writer_is_wanted(consumer->out))
                return;
        }
        if ((pump->boundary.offset > first && !seek_to_boundary(pump)) || !pump_stretch(pump))
            return;
    }
}

static uint64_t end_input(const struct pump *pump)
{
    struct consumer *const consumer = pump->consumer;
    struct file_source *const file = pump->input->source->file;
    const struct outcome outcome = consumer->plan->consumer->end_input(consumer);

    if (outcome.unread_from > 0 && file && !file->owns_fd && file->can_seek)
        file_source_seek(file, outcome.unread_from);
    return outcome.results;
}

struct pump_report pump_input(struct consumer *consumer, struct input *input)
{
    const struct plan *const plan = consumer->plan;
    struct pump pump = {consumer, input, .shown = plan->from, .threads = 1};
    const bool is_wanted = plan->limit > 0 || plan->reads_to_end;

    consumer->input = input;
    consumer->scan.place = (struct place){0};

    const bool has_begun = is_wanted && input_begin(input);
    if ((is_wanted && !has_begun && !plan->fails_as_grep) || !consumer_begin_input(consumer))
        return (struct pump_report){0};
    if (has_begun && !consumer->is_stopped)
        pump_all(&pump);
    show_progress(&pump);

    const uint64_t reached =
        min_offset(max_offset(input->bytes->window.end, pump.boundary.offset), plan->until);
    return (struct pump_report){max_offset(reached, plan->from) - plan->from, end_input(&pump),
                                pump.threads};
}
