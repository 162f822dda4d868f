#include "grep/groups.h"

#include "text/base/utf8.h"

void groups_begin(struct groups *groups, uint64_t offset)
{
    groups->printed_until = UINT64_MAX;
    groups->after_left = groups->before_count = 0;
    groups->before_start = offset;
    groups->follows_long_line = false;
}

uint64_t last_line_start(const struct groups *groups, const struct window *text, uint64_t from,
                         uint64_t until)
{
    const uint8_t *const start = window_at(text, from);
    size_t size = (size_t)(until - from);

    if (!groups->is_binary) {
        const uint8_t *const found =
            kmpx_memrmem(start, size, &groups->printer.settings->line_end, 1);

        return found ? from + (size_t)(found - start) + 1 : 0;
    }
    while (size > 0 && start[size - 1] != '\n' && start[size - 1] != '\0')
        size--;
    return size > 0 ? from + size : 0;
}

static uint64_t count_lines(const struct groups *groups, const struct window *text, uint64_t start,
                            uint64_t end)
{
    const struct line_printer *const printer = &groups->printer;

    return kmpx_count(groups->is_binary ? printer->settings->binary_line_finder
                                        : printer->consumer.plan->position.line_finder,
                      window_at(text, start), (size_t)(end - start));
}

static bool prints_lines(const struct groups *groups)
{
    return groups->printer.settings->report == GREP_LINES && !groups->is_binary;
}

/* The number of the line at `start`. Line ends may have been counted up to some place within that
 * line already, which gives the same number. */
static uint64_t number_of(struct groups *groups, const struct window *text, uint64_t start)
{
    return scan_position_at(&groups->printer.consumer.scan, text, start)->lines + 1;
}

/* ---- Context ---- */

static void print_in_group(struct groups *groups, const struct window *text,
                           const struct line *line, bool is_selected)
{
    if (print_line(&groups->printer, text, line, is_selected))
        groups->printed_until = line->end;
    else
        groups->after_left = 0;
}

/* Adds `count` unprinted lines to those kept for -B, and drops the oldest beyond its number. A line
 * is read once as it comes and once as it goes, so the time is linear for any -B. */
static void remember_lines(struct groups *groups, const struct window *text, uint64_t start,
                           uint64_t end, uint64_t count)
{
    const uint64_t wanted = groups->printer.settings->before;

    if (groups->before_count == 0)
        groups->before_start = start;
    groups->before_count += count;
    groups->follows_long_line &= groups->before_count < wanted;
    if (count > wanted) {
        groups->before_start = end;
        for (uint64_t i = 0; i < wanted; i++)
            groups->before_start = last_line_start(groups, text, start, groups->before_start - 1);
        groups->before_count = wanted;
    }
    for (; groups->before_count > wanted; groups->before_count--)
        groups->before_start = next_line_start(groups, text, groups->before_start, end);
}

static void print_selected(struct groups *groups, const struct window *text,
                           const struct line *line)
{
    struct line_printer *const printer = &groups->printer;
    struct line context = {.end = groups->before_count > 0 ? groups->before_start : line->start,
                           .number = line->number - groups->before_count};

    if (groups->follows_long_line || context.end < text->start) {
        refuse_long_line(printer);
        return;
    }
    if (printer->settings->group_separator && context.end != groups->printed_until)
        put_group_separator(&printer->consumer.out->buffer, printer->settings);
    for (; groups->before_count > 0 && !printer->consumer.is_stopped;
         groups->before_count--, context.number++) {
        context.start = context.end;
        context.end = next_line_start(groups, text, context.start, line->start);
        print_in_group(groups, text, &context, false);
    }
    groups->after_left = printer->settings->after;
    if (!printer->consumer.is_stopped)
        print_in_group(groups, text, line, true);
}

/* ---- Lines ---- */

void take_line(struct groups *groups, const struct window *text, uint64_t start, uint64_t end,
               bool is_selected)
{
    struct consumer *const consumer = &groups->printer.consumer;
    const struct grep_settings *const settings = groups->printer.settings;

    if (is_selected && consumer->scan.place.results < consumer->plan->limit) {
        if (prints_lines(groups))
            print_selected(groups, text,
                           &(struct line){start, end, number_of(groups, text, start)});
        /* One selected line tells all that will be said of binary data. */
        else if (settings->report == GREP_LINES)
            consumer->is_stopped = consumer->scan.place.remarks.has_withheld = true;
        if (!count_result(consumer))
            groups->selected_until = stored_end(text, end);
    } else if (groups->after_left > 0 && prints_lines(groups)) {
        groups->after_left--;
        print_in_group(groups, text, &(struct line){start, end, number_of(groups, text, start)},
                       false);
    } else if (settings->before > 0 && prints_lines(groups)) {
        if (start >= text->start &&
            (groups->before_count == 0 || groups->before_start >= text->start)) {
            remember_lines(groups, text, start, end, 1);
        } else {
            groups->before_count = 0;
            groups->follows_long_line = true;
        }
    }
}

/* Counts selected lines, and prints them with one copy. Returns false, having done nothing, if they
 * must be taken one by one. */
static bool take_selected_at_once(struct groups *groups, const struct window *text, uint64_t start,
                                  uint64_t end)
{
    struct consumer *const consumer = &groups->printer.consumer;
    const struct grep_settings *const settings = groups->printer.settings;
    const size_t size = (size_t)(end - start);

    if (consumer->plan->limit != UINT64_MAX)
        return false;
    if (settings->report == GREP_LINES) {
        if (groups->is_binary || !groups->printer.is_bare || settings->group_separator ||
            settings->before > 0 || settings->after > 0 ||
            (settings->checks_utf8 && utf8_prefix(window_at(text, start), size) < size))
            return false;
        scan_note_text(&consumer->scan, text, start, end);
        writer_put(consumer->out, window_at(text, start), size);
    }
    consumer->scan.place.results += count_lines(groups, text, start, end);
    return true;
}

void take_lines(struct groups *groups, const struct window *text, uint64_t start, uint64_t end,
                bool are_selected)
{
    const struct consumer *const consumer = &groups->printer.consumer;

    if (start == end || (are_selected && take_selected_at_once(groups, text, start, end)))
        return;
    while (start < end && (are_selected || groups->after_left > 0) && !consumer->is_stopped &&
           !groups_are_complete(groups)) {
        const uint64_t next = next_line_start(groups, text, start, end);

        take_line(groups, text, start, next, are_selected);
        start = next;
    }
    if (start < end && !are_selected && groups->printer.settings->before > 0 &&
        prints_lines(groups))
        remember_lines(groups, text, start, end, count_lines(groups, text, start, end));
}
