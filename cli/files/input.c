#include "files/input.h"

#include "files/encodings/detect.h"
#include "files/encodings/detect_wide.h"
#include "files/file_source.h"
#include "support/number.h"
#include "text/base/utf8.h"

#include <errno.h>

/* A sieve takes about as long to make as this much takes to decode. */
enum { MIN_SIFTED_OFFSET = 1024 * 1024 };

void input_open(struct input *input, struct unpacker *unpacker, const struct input_options *options)
{
    input->options = options;
    input->unpacker = unpacker;
    input->bytes = unpacker->bytes;
    input->source = unpacker->bytes->source;
    input->encoding = utf8_encoding;
    input->mode = TEXT_PLAIN;
    input->is_guessed = input->has_sought = input->mixes_widths = false;
    memset(input->doubtful, 0, sizeof input->doubtful);
    input->watch.state = WATCH_OFF;
    input->checked = 0;
    input->foreign_text = input->keep_bytes_from = UINT64_MAX;
    input->text = unpacker->bytes->window;
}

static size_t size_from(const struct window *window, uint64_t offset, size_t limit)
{
    return (size_t)(window_ahead(window, offset, limit) - offset);
}

/* ---- The head ---- */

static bool begin_charset(struct input *input)
{
    return charset_begin(&input->decoder.charset, &input->encoding) ||
           fail(input->source->failure,
                "its encoding cannot be converted, for lack of memory or of iconv's modules");
}

/* Suits the decoder to the encoding, once that is its charset's. */
static bool tune_decoder(struct input *input)
{
    struct decoder *const decoder = &input->decoder;

    input->text.encoding = input->encoding.name;
    decoder->passes_utf8 = input->is_guessed && is_western(&input->encoding);
    if (!input->is_guessed || !seeks_beyond_ascii(input->options->sought))
        return true;

    const struct respellings *const respellings =
        sought_respellings(input->options->sought, &input->encoding);
    decoder->respellings = respellings && respellings->count > 0 ? respellings : NULL;
    return respellings || fail_with_errno(input->source->failure, ENOMEM);
}

static bool begin_decoding(struct input *input, uint64_t offset)
{
    if (!begin_charset(input))
        return false;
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
    if (input->is_guessed)
        input->decoder.verbatim_until = input->text.end;
    input->may_sift = input->options->sought && input->options->reads_only_matching_lines;
    input->source = &input->decoder.source;
    reader_begin(&input->decoded, input->source, offset);
    input->text.map = &input->decoder.map;
    input->text.is_binary = false;
    return tune_decoder(input);
}

/* Whether bytes with NULs may be legacy text all the same, as a log is after a crash, and that
 * bears on the search. A tar file looks so too, but its members have no encoding in common. */
static bool may_be_holed_text(const struct input *input, const uint8_t *bytes, size_t size)
{
    return seeks_beyond_ascii(input->options->sought) && !has_binary_control(bytes, size) &&
           !kmpx_memmem(bytes, size, "\0ustar", sizeof "\0ustar" - 1);
}

/* Returns the size of the byte-order mark. */
static size_t detect_head(struct input *input, const uint8_t *head, size_t size, bool is_whole,
                          struct encoding *found)
{
    const size_t mark_size = detect_mark(head, size, 0, found);

    if (mark_size > 0 && belies_mark(head + mark_size, size - mark_size, found)) {
        *found = utf8_encoding;
        return 0;
    }
    input->mixes_widths = found->unit_size == 1 && turns_wide(head, size);
    if (mark_size > 0 || input->mixes_widths || detect_wide(head, size, is_whole, found))
        return mark_size;
    if (input->text.is_binary ? may_be_holed_text(input, head, size)
                              : !detect_escapes(head, size, found))
        input->mode = TEXT_UNDECIDED;
    return 0;
}

/* Sets the encoding and the mode, and returns the size of the byte-order mark. */
static size_t judge_head(struct input *input, const uint8_t *head, size_t size, bool is_whole)
{
    const struct encoding *const chosen = &input->options->encoding;
    struct encoding found = utf8_encoding;
    size_t mark_size = 0;

    if (!is_chosen(chosen)) {
        mark_size = detect_head(input, head, size, is_whole, &found);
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

/* Takes up what the watch has found. The text shown so far stays as it is. */
static void adopt_finding(struct input *input)
{
    input->watch.state = WATCH_OFF;
    input->encoding = input->watch.found;
    input->is_guessed = true;
    input->foreign_text = UINT64_MAX;
}

/* Lets the patterns have their say on the encoding, and begins to decode unless that is UTF-8. */
static bool decide_weakly(struct input *input, uint64_t kept, uint64_t keep_from)
{
    if (seeks_beyond_ascii(input->options->sought) &&
        !watch_begin(&input->watch, input->options->sought, &input->encoding, input->bytes, kept,
                     input->checked))
        return false;
    if (input->watch.state == WATCH_FOUND)
        adopt_finding(input);
    return !input->is_guessed || begin_decoding(input, keep_from);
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

    bool is_utf8 = is_mostly_utf8(input, window);
    if (!is_utf8 && input->options->depends_on_encoding) {
        reader_linger(input->bytes, kept, offset + SAMPLE_SIZE);
        is_utf8 = is_mostly_utf8(input, window);
    }

    const uint8_t *const sample = window_at(window, offset);
    const size_t size = size_from(window, offset, SAMPLE_SIZE);
    const bool is_binary = input->text.is_binary || (!is_utf8 && memchr(sample, 0, size));
    input->mode = input->options->depends_on_encoding && !is_binary ? TEXT_CHECKED : TEXT_PLAIN;
    if (is_utf8 || is_binary) {
        const size_t lead = (size_t)(offset - window_back(window, offset, PASSAGE_LEAD));

        if (!seeks_beyond_ascii(input->options->sought) ||
            has_sound_utf8(sample - lead, lead + size) || !may_be_holed_text(input, sample, size))
            return true;
        if (!is_well_evidenced(sample, size))
            return decide_weakly(input, kept, keep_from);
        if (is_utf8)
            return true;
    }
    /* The text is known by now to be narrow, and not UTF-8. */
    input->is_guessed = !is_chosen(fallback) || fallback->unit_size > 1 ||
                        is_same_encoding(fallback, &utf8_encoding);
    input->encoding = input->is_guessed ? guess_encoding(sample, size, input->evidence) : *fallback;
    if (!input->is_guessed || is_well_evidenced(sample, size))
        return begin_decoding(input, keep_from);
    mark_second_bytes(sample, size, input->doubtful);
    return decide_weakly(input, kept, keep_from);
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

/* The watch is over. By now there may be enough text for a better guess. */
static void guess_again(struct input *input, uint64_t kept)
{
    struct watch *const watch = &input->watch;
    const struct window *const window = &input->bytes->window;

    reader_fill(input->bytes, kept, watch->offset + SAMPLE_SIZE);

    const uint8_t *const sample = window_at(window, watch->offset);
    const size_t size = size_from(window, watch->offset, SAMPLE_SIZE);
    const struct census census = take_census(sample, size, false);
    watch->state = WATCH_OFF;
    if (census.invalid_bytes - census.junk_bytes <= census.characters)
        return;
    if (is_well_evidenced(sample, size) && !has_binary_control(sample, size)) {
        watch->state = WATCH_FOUND;
        watch->found = guess_encoding(sample, size, census.invalid_bytes);
    } else if (!input->is_guessed) {
        input->foreign_text = min_offset(input->foreign_text, watch->offset);
    }
}

static bool advance_watch(struct input *input, uint64_t kept, uint64_t shown)
{
    if (!watch_advance(&input->watch, input->bytes, kept, shown))
        return false;
    if (input->watch.state == WATCH_SPENT)
        guess_again(input, kept);
    return true;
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
        if (!begin_charset(input) || !tune_decoder(input))
            return false;
    }
    decoder->stop = watch->state == WATCH_OFF ? UINT64_MAX : watch->offset;
    if (input->may_sift && watch->state == WATCH_OFF && decoded >= MIN_SIFTED_OFFSET) {
        input->may_sift = false;
        decoder->keeps_line_feeds = input->options->counts_lines;
        if (!decoder->respellings && !decoder->charset.has_shifted)
            decoder->sieve =
                sought_sieve(input->options->sought, &input->encoding, decoder->passes_utf8);
    }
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
        input->checked += neutral_prefix(input, window_at(window, input->checked),
                                         (size_t)(window->end - input->checked));
        if (is_time_to_decide(input, shown))
            is_read = decide(input, kept, keep_from);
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

/* Lines of the other width are mostly appended, so a look at the end of each read finds them. */
static void check_width(struct input *input)
{
    const struct input_options *const options = input->options;
    const struct window *const window = &input->bytes->window;

    if (options->is_raw || options->is_bytes || is_chosen(&options->encoding) ||
        input->text.is_binary || window->end - window->start < TAIL_SIZE)
        return;

    const uint8_t *const tail = window_at(window, window->end - TAIL_SIZE);
    input->mixes_widths |= input->encoding.unit_size == 1 ? is_wide_tail(tail)
                                                          : window->is_last && is_narrow_tail(tail);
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
    input->watch.offset = max_offset(input->watch.offset, checked);
    show(input, &stored->window, min_offset(offset, stored->window.end));
    return is_read;
}

bool mode_holds(const struct input *input, const uint8_t *text, size_t size)
{
    if (input->watch.state == WATCH_ON)
        return is_ascii(text, size);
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
    trial_free(&input->watch.trial);
}
