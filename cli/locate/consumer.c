#include "locate/consumer.h"

#include "locate/file_locator.h"
#include "locate/sequences.h"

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

static void parse_input(struct searcher *searcher, struct sequence_parser *parser,
                        const struct file_locator *file)
{
    struct writer *const writer = file->locator.out;
    struct input *const input = &searcher->input;
    const struct window *const text = &input->text;
    const bool is_watched = input->source->is_live || searcher->plan->style->terminal.is_present;

    while (!text->is_last) {
        const uint64_t from = text->end;

        if (file->failure || !writer_is_wanted(writer) || (is_watched && !writer_flush(writer)) ||
            !input_advance(input, from)) {
            sequence_parser_abandon(parser);
            return;
        }
        show_progress(searcher);
        if (!sequence_parser_push(parser, window_at(text, from), (size_t)(text->end - from)))
            return;
    }
    sequence_parser_finish(parser);
}

static void locate_in_input(struct searcher *searcher, struct writer *writer)
{
    static const struct record_handler handler = {on_record, on_letters, on_end, false};
    /* Its `failure` is read after this returns. */
    static _Thread_local struct sequence_parser parser;
    const struct sequence_search *const search = searcher->plan->context;
    struct input *const input = &searcher->input;
    struct file_locator file = {.locator.out = writer};

    begin_input(searcher, writer);
    sequence_parser_begin(&parser, &handler, &file);
    file_locator_init(&file, search->motifs, input->source->is_live);
    if (!file.failure && input_begin(input))
        parse_input(searcher, &parser, &file);
    file_locator_finish(&file);
    if (file.failure || parser.failure[0])
        input->source->failure = file.failure ? file.failure : parser.failure;
    /* A guess at the encoding is worth a note only if it shaped a row. */
    if (file.locator.has_printed_non_ascii)
        input->options = &search->for_printed_text;
    searcher->scan.place.matches = file.locator.rows;
    sequence_parser_free(&parser);
    file_locator_free(&file);
}

void plan_sequence_search(struct search_plan *plan, struct sequence_search *search,
                          struct motif_sets *motifs)
{
    plan->process = locate_in_input;
    plan->context = search;
    plan->input.shows_context = true;
    *search = (struct sequence_search){motifs, plan->input};
    search->for_printed_text.depends_on_encoding = true;
}
