#include "locate/consumer.h"

#include "files/encoding_note.h"
#include "locate/file_locator.h"
#include "locate/sequences.h"

struct sequence_consumer {
    struct consumer consumer;
    struct sequence_parser parser;
    struct file_locator file;
    uint64_t parsed;
    bool is_finished, has_printed_non_ascii;
};

static void on_record(void *locator, kmpx_bytes id)
{
    file_locator_begin_record(locator, id);
}

static void on_letters(void *locator, const uint8_t *letters, size_t size)
{
    file_locator_feed(locator, letters, size);
}

static void on_end(void *locator, bool is_whole)
{
    file_locator_end_record(locator, is_whole);
}

static bool begin_input(struct consumer *consumer)
{
    static const struct record_handler handler = {on_record, on_letters, on_end, false};
    struct sequence_consumer *const self = (struct sequence_consumer *)consumer;
    const struct source *const source = consumer->input->source;

    self->file = (struct file_locator){.locator.out = consumer->out, .failure = source->failure};
    self->parsed = consumer->input->text.first;
    self->is_finished = false;
    sequence_parser_begin(&self->parser, &handler, &self->file, source->failure);
    file_locator_init(&self->file, *(struct motif_sets *const *)consumer->plan->settings,
                      source->is_live);
    return true;
}

static uint64_t parse_text(struct consumer *consumer, const struct window *text, uint64_t settled)
{
    struct sequence_consumer *const self = (struct sequence_consumer *)consumer;
    const bool is_parsed = sequence_parser_push(&self->parser, window_at(text, self->parsed),
                                                (size_t)(settled - self->parsed));

    scan_note_text(&consumer->scan, text, self->parsed, settled);
    self->parsed = settled;
    self->is_finished = is_parsed && text->is_last;
    if (self->is_finished)
        sequence_parser_finish(&self->parser);
    consumer->is_stopped = !is_parsed || self->file.is_stopped;
    return settled;
}

static struct outcome end_input(struct consumer *consumer)
{
    struct sequence_consumer *const self = (struct sequence_consumer *)consumer;

    if (!self->is_finished)
        sequence_parser_abandon(&self->parser);
    file_locator_finish(&self->file);

    const struct outcome outcome = {.results = self->file.locator.rows};
    self->has_printed_non_ascii = self->file.locator.has_printed_non_ascii;
    file_locator_free(&self->file);
    return outcome;
}

/* A guess at the encoding is worth a note only if it shaped a row. */
static void put_note(struct consumer *consumer, struct buffer *note)
{
    put_encoding_note(note, consumer->input,
                      ((struct sequence_consumer *)consumer)->has_printed_non_ascii
                          ? consumer->scan.place.remarks.guess
                          : AS_UTF8);
}

static void release(struct consumer *consumer)
{
    sequence_parser_free(&((struct sequence_consumer *)consumer)->parser);
}

const struct consumer_type locate_consumer = {
    sizeof(struct sequence_consumer), begin_input,          .pass_text = parse_text,
    .end_input = end_input,           .put_note = put_note, .release = release};
