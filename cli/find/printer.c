#include "find/printer.h"

#include "support/utf16.h"

static bool begin_input(struct consumer *consumer)
{
    struct printer *const printer = (struct printer *)consumer;

    printer->style = consumer->plan->settings;
    printer->input_size = consumer->input->bytes->source->size;
    printer->shows_path = printer->style->show_path ||
                          (consumer->input->source->is_member && !printer->style->hide_path);
    printer->label.size = 0;
    printer->style->format->make_label(&printer->label, printer->style,
                                       consumer->input->source->name);
    return true;
}

static void print_matches(struct consumer *consumer, const struct window *text,
                          const kmpx_match *matches, size_t count)
{
    struct printer *const printer = (struct printer *)consumer;
    const struct query *const query = consumer->plan->query;
    const struct style *const style = printer->style;

    for (const kmpx_match *match = matches; match < matches + count; match++) {
        const struct position *const position =
            scan_position_at(&consumer->scan, text, match->start);
        const struct hit hit = {
            .match = {match->start, match->end, pattern_of_entry(query, match->pattern)},
            .start =
                style->offset_base + (style->counts_characters ? position->characters
                                                               : stored_start(text, match->start)),
            .is_wide = is_wide_entry(query, match->pattern),
            .line = position->lines + 1,
            .column = position->column + 1,
        };

        style->format->print_hit(printer, text, &hit);
        if (!count_result(consumer))
            return;
    }
}

/* After a failed read the count would be too low, so it is not printed. */
static void end_input(struct consumer *consumer)
{
    struct printer *const printer = (struct printer *)consumer;
    const struct style *const style = printer->style;
    const uint64_t count = consumer->scan.place.results;

    if (style->report == REPORT_COUNT && !has_failed(consumer->input->source->failure))
        style->format->print_count(printer, count);
    if (style->report == REPORT_PATH && count > 0 && style->has_exact_paths)
        put_bytes(output_of(printer), consumer->input->source->name,
                  strlen(consumer->input->source->name) + 1);
    else if (style->report == REPORT_PATH && count > 0)
        style->format->print_path(printer);
    if (style->report == REPORT_MATCHES && count > 0 && style->format->end_input)
        style->format->end_input(printer);
}

static void release(struct consumer *consumer)
{
    buffer_free(&((struct printer *)consumer)->narrowed);
    buffer_free(&((struct printer *)consumer)->label);
}

const struct consumer_type match_printer = {sizeof(struct printer), begin_input,
                                            .take_matches = print_matches, .end_input = end_input,
                                            .release = release};
const struct consumer_type count_printer = {sizeof(struct printer), begin_input,
                                            .end_input = end_input, .release = release};

kmpx_bytes hit_text(struct printer *printer, const struct window *window, const struct hit *hit)
{
    if (!hit->is_wide || printer->style->show_hex)
        return matched_text(window, &hit->match);
    printer->narrowed.size = 0;
    put_from_utf16le(&printer->narrowed, matched_text(window, &hit->match));
    output_of(printer)->failed |= printer->narrowed.failed;
    return contents(&printer->narrowed);
}
