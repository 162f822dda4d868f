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

static inline struct hit hit_at(struct consumer *consumer, const struct window *text,
                                uint64_t offset, uint64_t stored, const kmpx_match *match)
{
    const struct style *const style = ((const struct printer *)consumer)->style;
    const struct query *const query = consumer->plan->query;
    const struct position *const position = scan_position_at(&consumer->scan, text, offset);

    return (struct hit){
        .match = {match->start, match->end, pattern_of_entry(query, match->pattern)},
        .start = style->offset_base + (style->counts_characters ? position->characters : stored),
        .is_wide = is_wide_entry(query, match->pattern),
        .line = position->lines + 1,
        .column = position->column + 1,
    };
}

static uint64_t print_matches(struct consumer *consumer, const struct window *text,
                              const kmpx_match *matches, size_t count)
{
    struct printer *const printer = (struct printer *)consumer;
    const bool shows_other_text = consumer->plan->input.needs.reads_matched_lines;

    for (const kmpx_match *match = matches; match < matches + count; match++) {
        struct hit hit =
            hit_at(consumer, text, match->start, stored_start(text, match->start), match);

        scan_note_match(&consumer->scan, text, match);
        if (shows_other_text) {
            const enum reading reading = reading_within(text, match->start, match->end);

            hit.stored_end = stored_end(text, match->end);
            hit.encoding = reading == AS_UTF8 ? NULL : name_of_reading(text, reading);
        }
        printer->style->format->print_hit(printer, text, &hit);
        if (!count_result(consumer))
            break;
    }
    return 0;
}

static void print_side_match(struct consumer *consumer, const struct window *text,
                             const struct side_match *side)
{
    struct printer *const printer = (struct printer *)consumer;
    struct hit hit = hit_at(consumer, text, side->start, side->stored_start, &side->match);

    hit.stored_end = side->stored_end;
    hit.encoding = side->reading == AS_UTF8 ? NULL : name_of_reading(text, side->reading);
    printer->style->format->print_hit(printer, &side->excerpt, &hit);
    count_result(consumer);
}

/* After a failed read the count would be too low, so it is not printed. */
static struct outcome end_input(struct consumer *consumer)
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
    return (struct outcome){.results = count};
}

static void release(struct consumer *consumer)
{
    buffer_free(&((struct printer *)consumer)->narrowed);
    buffer_free(&((struct printer *)consumer)->label);
}

static bool ignores_nuls(const struct consumer *consumer)
{
    (void)consumer;
    return true;
}

const struct consumer_type match_printer = {sizeof(struct printer),
                                            begin_input,
                                            .ignores_nuls = ignores_nuls,
                                            .take_matches = print_matches,
                                            .take_side_match = print_side_match,
                                            .end_input = end_input,
                                            .release = release};
const struct consumer_type count_printer = {sizeof(struct printer), begin_input,
                                            .ignores_nuls = ignores_nuls, .end_input = end_input,
                                            .release = release};

kmpx_bytes hit_text(struct printer *printer, const struct window *window, const struct hit *hit)
{
    if (!hit->is_wide || printer->style->show_hex)
        return matched_text(window, &hit->match);
    printer->narrowed.size = 0;
    put_from_utf16le(&printer->narrowed, matched_text(window, &hit->match));
    output_of(printer)->failed |= printer->narrowed.failed;
    return contents(&printer->narrowed);
}
