#include "files/input.h"

#include "encodings/bytes.h"
#include "encodings/wide.h"
#include "files/file_source.h"
#include "support/clock.h"

#include <errno.h>

/* A live source is given this long for each further byte, and this long in all. That is enough for
 * a writer that is busy, and little enough for a person who is watching. */
#define PAUSE_MILLISECONDS 250
#define MAX_WAIT_SECONDS 2.0

void input_open(struct input *input, struct unpacker *unpacker, const struct input_options *options)
{
    input->options = options;
    unpacker->stored.first_read_size = options->may_leave_at_head ? HEAD_SIZE : 0;
    input->unpacker = unpacker;
    input->bytes = unpacker->bytes;
    input->source = unpacker->bytes->source;
    input->head = (struct head){.encoding = utf8_encoding};
    input->is_decoded = false;
    input->decoder.guesses = (struct guesses){0};
    input->width_checked = 0;
    input->has_line_feed = false;
    input->text = unpacker->bytes->window;
}

/* Whether a live source has more to give soon. `*deadline` starts as 0. */
static bool is_more_coming(const struct input *input, double *deadline)
{
    const double now = seconds_now();

    *deadline = *deadline > 0 ? *deadline : now + MAX_WAIT_SECONDS;
    return now < *deadline &&
           reader_await(input->bytes, input->bytes->window.end, PAUSE_MILLISECONDS);
}

/* ---- The head ---- */

static kmpx_bytes head_bytes(const struct input *input)
{
    const struct window *const window = &input->bytes->window;

    return (kmpx_bytes){window->data, window_size_from(window, 0, HEAD_SIZE)};
}

static void gather_head(struct input *input, bool is_text)
{
    const struct window *const window = &input->bytes->window;
    const struct input_options *const options = input->options;
    double deadline = 0;

    while (window->end < HEAD_SIZE && !window->is_last &&
           (reader_is_ready(input->bytes, window->end) ||
            (is_text && (options->patience == WAITS_FOR_ALL || may_become_mark(head_bytes(input)) ||
                         (is_head_in_doubt(head_bytes(input), &options->encoding) &&
                          is_more_coming(input, &deadline))))) &&
           reader_advance(input->bytes, 0))
        continue;
}

/* Whether the head leaves the bytes to be searched as they are. */
static bool needs_no_decoder(const struct input *input)
{
    const struct encoding *const settled = &input->head.encoding;
    const kmpx_bytes head = head_bytes(input);

    /* An edit must not cut a character in two, even behind a mark that says there is none. */
    if (is_chosen(settled))
        return is_same_encoding(settled, &utf8_encoding) &&
               !(input->options->needs.edits && input->head.mark_size > 0 &&
                 !is_chosen(&input->options->encoding));
    return input->text.is_binary && (has_binary_byte(head.data, head.size) ||
                                     archive_kind_of(&input->bytes->window) != NO_ARCHIVE);
}

bool input_begin(struct input *input)
{
    const struct input_options *const options = input->options;
    const bool is_text = !options->is_raw && !options->is_bytes;

    if (!unpacker_begin(input->unpacker, options->is_raw))
        return false;
    input->bytes = input->unpacker->bytes;
    input->source = input->bytes->source;
    gather_head(input, is_text);
    unpacker_judge_head(input->unpacker);

    const struct window *const window = &input->bytes->window;
    const kmpx_bytes head = head_bytes(input);
    if (is_text)
        input->head = read_head(head, window->is_last && window->end == head.size,
                                &options->encoding, options->needs.line_end != '\0');

    const size_t first = input->head.mark_size;
    input->text = (struct window){
        window_at(window, first), first, first, first,
        /* As git judges it, an input is binary if it has a NUL about this near its start. */
        .is_binary = input->head.encoding.unit_size == 1 && memchr(head.data, 0, head.size)};
    input->is_decoded = is_text && !needs_no_decoder(input);

    const bool is_utf8 = is_same_encoding(&input->head.encoding, &utf8_encoding);
    return !input->is_decoded ||
           decoder_begin(&input->decoder, &options->needs,
                         is_utf8 ? &(struct encoding){0} : &input->head.encoding, window, first,
                         first) ||
           fail(input->source->failure,
                "its encoding cannot be converted, for lack of memory or of iconv's modules");
}

/* Lines of the other width are looked for where they are mostly found: in so much of the start,
 * which is all of most files and costs a large one nothing, and at the end. */
enum { SEARCHED_SIZE = 256 * 1024 };

static void check_width(struct input *input)
{
    const struct input_options *const options = input->options;
    const struct window *const window = &input->bytes->window;
    const bool is_narrow = input->head.encoding.unit_size == 1;
    const uint64_t from = max_offset(input->width_checked, window->start);
    const uint64_t end = min_offset(window->end, SEARCHED_SIZE);

    if (options->is_raw || options->is_bytes || is_chosen(&options->encoding) ||
        options->needs.line_end == '\0' || input->text.is_binary ||
        window->end - window->start < TAIL_SIZE)
        return;
    if (window->is_last)
        input->head.mixes_widths |=
            is_narrow ? is_wide_tail(window_at(window, window->end - TAIL_SIZE))
                      : is_narrow_tail(window_at(window, window->end - TAIL_SIZE));
    if (from + TAIL_SIZE > end)
        return;

    const uint8_t *const bytes = window_at(window, from);
    const size_t size = (size_t)(end - from);
    /* Only Windows mixes the two, so a file whose first line lacks a CR is spared the search. */
    const uint8_t *const line_feed =
        is_narrow && !input->has_line_feed ? memchr(bytes, '\n', size) : NULL;
    const bool is_spared = line_feed && (line_feed == bytes || line_feed[-1] != '\r');
    input->has_line_feed |= line_feed != NULL;
    input->head.mixes_widths |=
        !is_spared && (is_narrow ? has_wide_line(bytes, size) : has_narrow_line(bytes, size));
    input->width_checked = is_spared ? SEARCHED_SIZE : end - TAIL_SIZE + 1;
}

/* ---- The rest ---- */

static bool read_on(struct input *input, uint64_t keep_from)
{
    const struct window *const window = &input->bytes->window;
    const bool is_read = reader_advance(
        input->bytes, min_offset(keep_from, window_back(window, window->end, TAIL_SIZE)));

    check_width(input);
    return is_read;
}

void input_check_start(struct input *input)
{
    const struct window *const window = &input->bytes->window;

    check_width(input);
    while (window->end < SEARCHED_SIZE && !window->is_last && read_on(input, window->start))
        continue;
}

static bool advance_plain(struct input *input, uint64_t keep_from)
{
    const struct window *const window = &input->bytes->window;
    const bool is_read =
        input->text.end < window->end || window->is_last || read_on(input, keep_from);

    input->text.start = max_offset(window->start, input->text.first);
    input->text.data = window_at(window, input->text.start);
    input->text.end = window->end;
    input->text.is_last = window->is_last;
    return is_read;
}

/* Returns whether that gave any text, or ended the input. */
static bool try_decoding(struct input *input, enum haste haste)
{
    const struct window *const window = &input->bytes->window;
    const uint64_t done = input->decoder.done;

    if (!decode(&input->decoder, window, haste))
        input->bytes->is_broken = !fail_with_errno(input->source->failure, ENOMEM);
    return input->decoder.done > done || window->is_last || input->bytes->is_broken;
}

/* The same, for a source that has paused. Only if it stays so is a line judged on less than usual.
 */
static bool try_in_haste(struct input *input, double *deadline)
{
    const enum patience patience = input->options->patience;

    if (patience == WAITS_FOR_ALL || input_is_ready(input) ||
        input->decoder.done == input->bytes->window.end)
        return false;
    return try_decoding(input, TAKE_SURE_LINES) ||
           (!is_more_coming(input, deadline) &&
            (try_decoding(input, TAKE_ALL_LINES) ||
             (patience == WAITS_BRIEFLY && try_decoding(input, TAKE_EVERYTHING))));
}

static bool advance_decoded(struct input *input, uint64_t keep_from)
{
    struct decoder *const decoder = &input->decoder;
    const struct window *const window = &input->bytes->window;
    const uint64_t editable =
        input->options->needs.edits ? first_editable_byte(input, keep_from) : UINT64_MAX;
    const uint64_t needed =
        min_offset(editable, transcript_drop(&decoder->transcript, window, keep_from));
    double deadline = 0;

    while (!try_decoding(input, input->bytes->is_broken ? TAKE_EVERYTHING : AWAIT_SECTION) &&
           !try_in_haste(input, &deadline))
        read_on(input, min_offset(needed, decoder->section_start));
    transcript_show(&decoder->transcript, window, &input->text);
    return !input->bytes->is_broken;
}

bool input_advance(struct input *input, uint64_t keep_from)
{
    /* The first text is as long as it would have been without a short first read. */
    if (input->text.end == input->text.first) {
        check_width(input);
        if (input->bytes->window.end == HEAD_SIZE && !input->bytes->window.is_last &&
            reader_is_ready(input->bytes, HEAD_SIZE))
            read_on(input, 0);
    }
    return input->is_decoded ? advance_decoded(input, keep_from) : advance_plain(input, keep_from);
}

bool input_is_ready(const struct input *input)
{
    return reader_is_ready(input->bytes,
                           input->is_decoded ? input->bytes->window.end : input->text.end);
}

bool input_seek(struct input *input, uint64_t first, uint64_t section, uint64_t until)
{
    struct reader *const bytes = input->bytes;
    const struct window *const window = &bytes->window;
    struct file_source *const file = input->source->file;
    bool is_read = true;

    if (file && file->can_seek) {
        is_read = file_source_seek(file, first);
        reader_begin(bytes, input->source, first);
    }
    while (is_read && window->end < until && !window->is_last)
        is_read = reader_advance(bytes, min_offset(first, window->end));
    first = min_offset(first, window->end);
    input->text = (struct window){window_at(window, first), first, first, input->text.first,
                                  .is_binary = input->text.is_binary};
    if (input->is_decoded) {
        const struct guesses earlier = input->decoder.guesses;

        decoder_begin(&input->decoder, &input->options->needs, &(struct encoding){0}, window, first,
                      min_offset(section, window->end));
        input->decoder.guesses = earlier;
    }
    while (is_read && !input->text.is_last && stored_start(&input->text, input->text.end) < until)
        is_read = input_advance(input, first);
    return is_read;
}

uint64_t first_editable_byte(const struct input *input, uint64_t offset)
{
    /* No edit is made after a shift sequence, and a run of those may be endless. */
    return input->is_decoded && is_shifted(&input->decoder)
               ? input->decoder.transcript.map.original_end
               : stored_end(&input->text, offset);
}

void input_free(struct input *input)
{
    decoder_free(&input->decoder);
}
