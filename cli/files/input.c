#include "files/input.h"

#include "files/encodings/detect.h"
#include "files/encodings/detect_wide.h"
#include "files/file_source.h"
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
    input->is_guessed = input->has_sought = false;
    input->checked = 0;
    input->foreign_text = input->keep_bytes_from = UINT64_MAX;
    input->text = unpacker->bytes->window;
}

static size_t size_from(const struct window *window, uint64_t offset, size_t limit)
{
    return (size_t)(window_ahead(window, offset, limit) - offset);
}

/* ---- The head ---- */

static bool begin_decoding(struct input *input, uint64_t offset)
{
    if (!charset_begin(&input->decoder.charset, &input->encoding))
        return fail(input->source->failure,
                    "its encoding cannot be converted, for lack of memory or of iconv's modules");
    /* Where no byte hides in another character, a search for ASCII needs no decoding. */
    if (input->is_guessed && input->decoder.charset.is_single_byte &&
        input->decoder.charset.keeps_ascii && !input->options->depends_on_encoding &&
        input->options->reads_only_matches) {
        input->mode = TEXT_PLAIN;
        input->text.is_legacy = true;
        return true;
    }
    input->mode = TEXT_DECODED;
    decoder_begin(&input->decoder, input->bytes, offset);
    input->decoder.passes_utf8 = input->is_guessed && is_western(&input->encoding);
    input->source = &input->decoder.source;
    reader_begin(&input->decoded, input->source, offset);
    input->text.map = &input->decoder.map;
    input->text.encoding = input->encoding.name;
    input->text.is_binary = false;
    return true;
}

/* Sets the encoding and the mode, and returns the size of the byte-order mark. */
static size_t judge_head(struct input *input, const uint8_t *head, size_t size, bool is_whole)
{
    const struct encoding *const chosen = &input->options->encoding;
    struct encoding found = utf8_encoding;
    size_t mark_size = 0;

    if (!is_chosen(chosen)) {
        mark_size = detect_mark(head, size, 0, &found);
        if (mark_size == 0 && !detect_wide(head, size, is_whole, &found) &&
            !input->text.is_binary && !detect_escapes(head, size, &found))
            input->mode = TEXT_UNDECIDED;
    } else if (chosen->has_open_order) {
        mark_size = detect_mark(head, size, chosen->unit_size, &found);
        if (mark_size == 0 &&
            (!detect_wide(head, size, is_whole, &found) || found.unit_size != chosen->unit_size))
            found = *chosen;
    } else {
        mark_size = detect_mark(head, size, chosen->unit_size, &found);
        mark_size = is_same_encoding(&found, chosen) ? mark_size : 0;
        found = *chosen;
    }
    input->encoding = found;
    return mark_size;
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
    const size_t size = size_from(head, 0, HEAD_SIZE);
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

/* ---- The rest ---- */

/* The length of a text's start that says nothing of its encoding. Escapes are looked for only if
 * missing them could lose a match, since that takes another pass. */
static size_t neutral_prefix(const struct input *input, const uint8_t *text, size_t size)
{
    return ascii_prefix(text, input->options->depends_on_encoding ? find_escape(text, size) : size);
}

/* Whether the character or escape at the offset has yet to arrive in full. */
static bool is_cut(const struct window *window, uint64_t offset)
{
    const uint8_t *const text = window_at(window, offset);
    const size_t size = (size_t)(window->end - offset);

    return !window->is_last &&
           (text[0] == '\033' ? size < MAX_ESCAPE_SIZE : unfinished_tail(text, size) == size);
}

static bool is_mostly_utf8(struct input *input, const struct window *window)
{
    const uint8_t *const sample = window_at(window, input->checked);
    const size_t size = size_from(window, input->checked, SAMPLE_SIZE);
    const size_t valid = utf8_prefix(sample, size);

    if (valid > 0 && valid + unfinished_tail(sample, size) == size)
        return true;

    const struct census census =
        take_census(sample, size, window->is_last && input->checked + size == window->end);
    input->evidence = census.invalid_bytes;
    return census.characters > 0 && census.invalid_bytes - census.junk_bytes <= census.characters;
}

/* The neutral start of the text ends at `checked`. The bytes from `kept` on stay in the window,
 * and the text goes on from `keep_from`. */
static bool decide(struct input *input, uint64_t kept, uint64_t keep_from)
{
    const struct window *const window = &input->bytes->window;
    const struct encoding *const fallback = &input->options->fallback;
    const uint64_t offset = input->checked;

    while (is_cut(window, offset)) {
        if (!reader_advance(input->bytes, kept))
            return false;
    }
    reader_fill(input->bytes, kept, offset + SAMPLE_SIZE);
    if (*window_at(window, offset) == '\033') {
        input->checked++;
        return !detect_escapes(window_at(window, offset), size_from(window, offset, SAMPLE_SIZE),
                               &input->encoding) ||
               begin_decoding(input, keep_from);
    }

    input->mode = input->options->depends_on_encoding ? TEXT_CHECKED : TEXT_PLAIN;
    if (is_mostly_utf8(input, window))
        return true;
    if (input->options->depends_on_encoding) {
        reader_linger(input->bytes, kept, offset + SAMPLE_SIZE);
        if (is_mostly_utf8(input, window))
            return true;
    }

    const uint8_t *const sample = window_at(window, offset);
    const size_t size = size_from(window, offset, SAMPLE_SIZE);
    if (memchr(sample, 0, size)) {
        input->mode = TEXT_PLAIN;
        return true;
    }
    /* The text is known by now to be narrow, and not UTF-8. */
    input->is_guessed = !is_chosen(fallback) || fallback->unit_size > 1 ||
                        is_same_encoding(fallback, &utf8_encoding);
    input->encoding = input->is_guessed ? guess_encoding(sample, size, input->evidence) : *fallback;
    return begin_decoding(input, keep_from);
}

/* ASCII goes first, so that its matches do not wait for the decision. But what the head can tell
 * is decided at once, so that the encoding is known from the first match. */
static bool is_time_to_decide(const struct input *input, uint64_t shown)
{
    const struct window *const window = &input->bytes->window;

    if (input->checked == window->end)
        return false;
    return input->checked == shown || input->options->decides_early ||
           (input->checked < HEAD_SIZE && !is_cut(window, input->checked));
}

/* Passes over stray bytes, and notes the first line that looks like text of another kind. */
static void check_utf8(struct input *input, const struct window *window)
{
    const size_t size = (size_t)(window->end - window->start);
    size_t at = (size_t)(input->checked - window->start);

    /* After a seek, the check resumes inside a character. */
    if (input->has_sought)
        at += cut_character_size(window->data + at, size - at);
    input->has_sought = false;
    if (find_foreign_line(window->data, size, window->is_last, &at)) {
        input->foreign_text = window->start + at;
        input->mode = TEXT_PLAIN;
    }
    input->checked = window->start + at;
}

static bool advance_decoded(struct input *input, uint64_t keep_from)
{
    offset_map_trim(&input->decoder.map, keep_from);
    input->decoder.keep_from = input->keep_bytes_from;

    bool is_read = true;
    /* Decoding that begins in mid-text first has to catch up with what was already shown. */
    do
        is_read = reader_advance(&input->decoded, keep_from);
    while (is_read && !input->decoded.window.is_last &&
           input->decoded.window.end < input->text.end);
    show(input, &input->decoded.window, input->decoded.window.end);
    return is_read;
}

bool input_advance(struct input *input, uint64_t keep_from)
{
    const struct window *const window = &input->bytes->window;
    const uint64_t shown = input->text.end;
    bool is_read = true;

    if (input->mode == TEXT_DECODED)
        return advance_decoded(input, keep_from);
    /* The check of a line looks back from its invalid byte. */
    const uint64_t kept =
        input->mode == TEXT_PLAIN
            ? keep_from
            : min_offset(keep_from,
                         window_back(window, min_offset(input->checked, window->end), LINE_REACH));
    if (shown == window->end && !window->is_last)
        is_read = reader_advance(input->bytes, kept);

    if (is_read && input->mode == TEXT_UNDECIDED && input->checked < window->end) {
        input->checked += neutral_prefix(input, window_at(window, input->checked),
                                         (size_t)(window->end - input->checked));
        if (is_time_to_decide(input, shown))
            is_read = decide(input, kept, keep_from);
        if (is_read && input->mode == TEXT_DECODED)
            return advance_decoded(input, keep_from);
    }
    if (input->mode == TEXT_CHECKED && input->checked < window->end)
        check_utf8(input, window);
    show(input, window,
         input->mode == TEXT_UNDECIDED ? min_offset(input->checked, window->end) : window->end);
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
    struct reader *const stored = input->bytes;
    struct file_source *const file = input->source->file;
    bool is_read = true;

    assert(input->mode != TEXT_DECODED);
    if (file && file->can_seek) {
        is_read = file_source_seek(file, offset);
        reader_begin(stored, input->source, offset);
    }
    input->has_sought = checked > input->checked;
    while (is_read && stored->window.end < offset && !stored->window.is_last)
        is_read = reader_advance(stored, stored->window.end);
    input->checked = max_offset(input->checked, checked);
    show(input, &stored->window, min_offset(offset, stored->window.end));
    return is_read;
}

bool mode_holds(const struct input *input, const uint8_t *text, size_t size)
{
    if (input->mode != TEXT_CHECKED)
        return input->mode == TEXT_PLAIN || neutral_prefix(input, text, size) == size;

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
}
