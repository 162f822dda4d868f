#include "files/input.h"

#include "files/encodings/detect.h"
#include "files/encodings/detect_wide.h"
#include "files/file_source.h"
#include "files/input_decoding.h"
#include "files/input_judgement.h"
#include "support/number.h"
#include "text/base/utf8.h"

void input_open(struct input *input, struct unpacker *unpacker, const struct input_options *options)
{
    input->options = options;
    input->unpacker = unpacker;
    input->bytes = unpacker->bytes;
    input->source = unpacker->bytes->source;
    input->encoding = utf8_encoding;
    input->mode = TEXT_PLAIN;
    input->is_guessed = input->has_sought = input->mixes_widths = input->has_stray_nul = false;
    memset(input->doubtful, 0, sizeof input->doubtful);
    input->watch.state = WATCH_OFF;
    input->checked = input->width_checked = 0;
    input->foreign_text = input->keep_bytes_from = UINT64_MAX;
    input->text = unpacker->bytes->window;
}

static void show(struct input *input, const struct window *window, uint64_t end)
{
    input->text.start = max_offset(window->start, input->text.first);
    input->text.data = window_at(window, input->text.start);
    input->text.end = end;
    input->text.is_last = window->is_last && end == window->end;
}

static bool gather_head(struct input *input, bool is_text)
{
    const struct encoding *const chosen = &input->options->encoding;
    const struct window *const head = &input->bytes->window;
    struct encoding marked;

    while (is_text && !head->is_last && head->end < HEAD_SIZE &&
           may_become_mark(head->data, (size_t)head->end)) {
        if (!reader_advance(input->bytes, 0))
            return false;
    }
    reader_fill(input->bytes, 0, HEAD_SIZE);
    if (is_text && !head->is_last && head->end < HEAD_SIZE &&
        (!is_chosen(chosen) || chosen->has_open_order) &&
        detect_mark(head->data, (size_t)head->end, 0, &marked) == 0 &&
        !is_clearly_narrow(head->data, (size_t)head->end))
        reader_linger(input->bytes, 0, HEAD_SIZE);
    return true;
}

bool input_begin(struct input *input)
{
    const struct input_options *const options = input->options;
    const bool is_text = !options->is_raw && !options->is_bytes;

    if (!unpacker_begin(input->unpacker, options->is_raw))
        return false;
    input->bytes = input->unpacker->bytes;
    input->source = input->bytes->source;
    if (!gather_head(input, is_text))
        return false;

    const struct window *const head = &input->bytes->window;
    const size_t size = window_size_from(head, 0, HEAD_SIZE);
    /* As git judges it, an input is binary if it has a NUL about this near its start. */
    input->text.is_binary = memchr(head->data, 0, size) != NULL;
    if (is_text)
        input->text.first = input->checked =
            judge_head(input, head->data, size, head->is_last && head->end == size);
    show(input, head, input->text.first);
    input->text.is_last = false;
    return is_same_encoding(&input->encoding, &utf8_encoding) ||
           begin_decoding(input, input->text.first);
}

/* Keeps the decoder behind the watch, and changes its encoding where that has found another. */
static bool steer_decoder(struct input *input)
{
    struct decoder *const decoder = &input->decoder;
    struct watch *const watch = &input->watch;
    const struct window *const window = &input->bytes->window;
    const uint64_t decoded = decoder->map.original_end;

    decoder->keep_from =
        min_offset(input->keep_bytes_from, window_back(window, decoded, PASSAGE_LEAD));
    if (watch->state == WATCH_ON && decoded >= watch->offset) {
        watch->offset = decoded;
        if ((decoded == window->end && !window->is_last &&
             !reader_advance(input->bytes, decoder->keep_from)) ||
            !advance_watch(input, decoder->keep_from, decoded))
            return false;
    }
    if (watch->state == WATCH_FOUND && decoded >= watch->offset) {
        adopt_finding(input);
        if (!change_decoding(input))
            return false;
    }
    decoder->stop = watch->state == WATCH_OFF ? UINT64_MAX : watch->offset;
    if (watch->state == WATCH_OFF)
        offer_sieve(input);
    return true;
}

static bool advance_decoded(struct input *input, uint64_t keep_from)
{
    bool is_read = true;

    offset_map_trim(&input->decoder.map, keep_from);
    /* Decoding that begins in mid-text first has to catch up with what was already shown. */
    do
        is_read = steer_decoder(input) && reader_advance(&input->decoded, keep_from);
    while (is_read && !input->decoded.window.is_last &&
           input->decoded.window.end < input->text.end);
    show(input, &input->decoded.window, input->decoded.window.end);
    return is_read;
}

static bool advance_undecoded(struct input *input, uint64_t keep_from)
{
    const struct window *const window = &input->bytes->window;
    const uint64_t shown = input->text.end;
    struct watch *const watch = &input->watch;
    bool is_read = true;

    /* The check of a line looks back from its invalid byte, and the watch from a passage. */
    const uint64_t judged = input->mode == TEXT_PLAIN ? shown : min_offset(input->checked, shown);
    const uint64_t kept =
        input->mode == TEXT_PLAIN && watch->state == WATCH_OFF
            ? keep_from
            : min_offset(keep_from,
                         window_back(window, max_offset(judged, window->start), LINE_REACH));
    if (shown == window->end && !window->is_last)
        is_read = reader_advance(input->bytes, kept);

    if (is_read && input->mode == TEXT_UNDECIDED && input->checked < window->end) {
        input->checked += neutral_prefix(window_at(window, input->checked),
                                         (size_t)(window->end - input->checked));
        if (is_time_to_decide(input, shown))
            is_read = decide_encoding(input, kept, keep_from);
    }
    if (is_read && input->mode != TEXT_DECODED && watch->state == WATCH_ON) {
        is_read = advance_watch(input, kept, shown);
        if (is_read && watch->state == WATCH_FOUND) {
            adopt_finding(input);
            is_read = begin_decoding(input, keep_from);
            input->decoder.verbatim_until = watch->offset;
        }
    }
    if (is_read && input->mode == TEXT_DECODED)
        return advance_decoded(input, keep_from);
    if (input->mode == TEXT_CHECKED && input->checked < window->end)
        check_utf8(input, window);
    show(input, window,
         min_offset(window->end, input->mode == TEXT_UNDECIDED ? input->checked
                                 : watch->state == WATCH_ON    ? watch->offset
                                                               : UINT64_MAX));
    return is_read;
}

bool input_advance(struct input *input, uint64_t keep_from)
{
    const bool is_read = input->mode == TEXT_DECODED ? advance_decoded(input, keep_from)
                                                     : advance_undecoded(input, keep_from);

    check_width(input);
    return is_read;
}

bool input_is_ready(const struct input *input)
{
    return input->mode == TEXT_DECODED ? input->source->is_ready(input->source)
                                       : reader_is_ready(input->bytes, input->text.end);
}

bool input_is_direct(const struct input *input)
{
    return input->source->file != NULL;
}

bool input_seek(struct input *input, uint64_t offset, uint64_t checked)
{
    struct reader *const bytes = input->bytes;
    struct file_source *const file = input->source->file;
    bool is_read = true;

    assert(input->mode != TEXT_DECODED);
    if (file && file->can_seek) {
        is_read = file_source_seek(file, offset);
        reader_begin(bytes, input->source, offset);
    }
    input->has_sought = checked > input->checked;
    while (is_read && bytes->window.end < offset && !bytes->window.is_last)
        is_read = reader_advance(bytes, bytes->window.end);
    input->checked = max_offset(input->checked, checked);
    input->watch.offset = max_offset(input->watch.offset, checked);
    show(input, &bytes->window, min_offset(offset, bytes->window.end));
    return is_read;
}

bool mode_holds(const struct input *input, const uint8_t *text, size_t size)
{
    if (input->watch.state == WATCH_ON)
        return is_ascii(text, size);
    if (input->mode != TEXT_CHECKED)
        return input->mode == TEXT_PLAIN || neutral_prefix(text, size) == size;

    const size_t start = cut_character_size(text, size);
    return start + utf8_prefix(text + start, size - start) + unfinished_tail(text, size) >= size;
}

bool is_encoding_given(const struct input *input)
{
    return input->options->is_raw || input->options->is_bytes ||
           is_chosen(&input->options->encoding) || input->encoding.unit_size > 1;
}

void input_free(struct input *input)
{
    reader_free(&input->decoded);
    decoder_free(&input->decoder);
    trial_free(&input->watch.trial);
}
