#include "files/input_judgement.h"

#include "files/encodings/detect.h"
#include "files/encodings/detect_wide.h"
#include "files/input_decoding.h"
#include "text/base/utf8.h"

/* ---- The head ---- */

/* Whether bytes with NULs may be legacy text all the same, as a log is after a crash. A tar file
 * looks so too, but its members have no encoding in common. */
static bool may_be_holed_text(const uint8_t *bytes, size_t size)
{
    return !has_binary_control(bytes, size) &&
           !kmpx_memmem(bytes, size, "\0ustar", sizeof "\0ustar" - 1);
}

/* Returns the size of the byte-order mark. */
static size_t detect_head(struct input *input, const uint8_t *head, size_t size, bool is_whole,
                          struct encoding *found)
{
    const size_t mark_size = detect_mark(head, size, 0, found);

    if (mark_size > 0 && belies_mark(head + mark_size, size - mark_size, found)) {
        input->mixes_widths =
            found->unit_size == 2 && opens_with_wide_line(head + mark_size, size - mark_size);
        *found = utf8_encoding;
        return 0;
    }
    const bool may_be_wide = !input->options->nul_ends_line;
    input->mixes_widths = may_be_wide && found->unit_size == 1 && turns_wide(head, size);
    if (mark_size > 0 || input->mixes_widths ||
        (may_be_wide && detect_wide(head, size, is_whole, found)))
        return mark_size;
    input->has_stray_nul = input->text.is_binary && has_stray_nul(head, size, is_whole);
    /* With stray NULs, only a pattern beyond ASCII could show it to be text. */
    const bool may_tell = !input->has_stray_nul || seeks_beyond_ascii(input->options->sought);
    if (input->text.is_binary ? may_tell && may_be_holed_text(head, size)
                              : !detect_escapes(head, size, found))
        input->mode = TEXT_UNDECIDED;
    return 0;
}

size_t judge_head(struct input *input, const uint8_t *head, size_t size, bool is_whole)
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

/* ---- The first text beyond ASCII ---- */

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
    const size_t size = window_size_from(window, input->checked, SAMPLE_SIZE);
    const size_t valid = utf8_prefix(sample, size);

    if (valid > 0 && valid + unfinished_tail(sample, size) == size)
        return true;

    const struct census census =
        take_census(sample, size, window->is_last && input->checked + size == window->end);
    input->evidence = census.invalid_bytes;
    return census.characters > 0 && !suggests_legacy(census);
}

/* Whether the sample would be guessed at, but for holes of NULs in the file. */
static bool is_legacy_with_holes(const struct input *input, const uint8_t *sample, size_t size)
{
    const bool is_whole = size < SAMPLE_SIZE && input->bytes->window.is_last;

    return !input->has_stray_nul && !has_stray_nul(sample, size, is_whole) &&
           suggests_legacy(take_census(sample, size, is_whole));
}

void adopt_finding(struct input *input)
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

bool decide_encoding(struct input *input, uint64_t kept, uint64_t keep_from)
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
        return !detect_escapes(window_at(window, offset),
                               window_size_from(window, offset, SAMPLE_SIZE), &input->encoding) ||
               begin_decoding(input, keep_from);
    }

    bool is_utf8 = is_mostly_utf8(input, window);
    if (!is_utf8 && input->options->depends_on_encoding) {
        reader_linger(input->bytes, kept, offset + SAMPLE_SIZE);
        is_utf8 = is_mostly_utf8(input, window);
    }

    const uint8_t *const sample = window_at(window, offset);
    const size_t size = window_size_from(window, offset, SAMPLE_SIZE);
    const bool is_binary = input->text.is_binary || (!is_utf8 && memchr(sample, 0, size));
    input->mode = input->options->depends_on_encoding && !is_binary ? TEXT_CHECKED : TEXT_PLAIN;
    if (is_utf8 || is_binary) {
        const size_t lead = (size_t)(offset - window_back(window, offset, PASSAGE_LEAD));
        const bool is_holed = !is_utf8 && is_legacy_with_holes(input, sample, size);

        if ((!is_holed && !seeks_beyond_ascii(input->options->sought)) ||
            has_sound_utf8(sample - lead, lead + size) || !may_be_holed_text(sample, size))
            return true;
        if (!is_holed && !is_well_evidenced(sample, size))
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

bool is_time_to_decide(const struct input *input, uint64_t shown)
{
    const struct window *const window = &input->bytes->window;

    if (input->checked == window->end)
        return false;
    return input->checked == shown || input->options->decides_early ||
           (input->checked < HEAD_SIZE && !is_cut(window, input->checked));
}

/* ---- The rest ---- */

void check_utf8(struct input *input, const struct window *window)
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
    const size_t size = window_size_from(window, watch->offset, SAMPLE_SIZE);
    const struct census census = take_census(sample, size, false);
    watch->state = WATCH_OFF;
    if (!suggests_legacy(census))
        return;
    if (is_well_evidenced(sample, size) && !has_binary_control(sample, size)) {
        watch->state = WATCH_FOUND;
        watch->found = guess_encoding(sample, size, census.invalid_bytes);
    } else if (!input->is_guessed) {
        input->foreign_text = min_offset(input->foreign_text, watch->offset);
    }
}

bool advance_watch(struct input *input, uint64_t kept, uint64_t shown)
{
    if (!watch_advance(&input->watch, input->bytes, kept, shown))
        return false;
    if (input->watch.state == WATCH_SPENT)
        guess_again(input, kept);
    return true;
}

/* Searches the file's start for a line of the other width, as Windows ends one. */
static void check_start_for_width(struct input *input)
{
    /* This is all of most files, and costs a large one nothing. */
    enum { SEARCHED_SIZE = 256 * 1024 };
    const struct window *const window = &input->bytes->window;
    const uint64_t from = max_offset(input->width_checked, window->start);
    const uint64_t end = min_offset(window->end, SEARCHED_SIZE);

    if (from + TAIL_SIZE > end)
        return;

    const uint8_t *const bytes = window_at(window, from);
    const size_t size = (size_t)(end - from);
    const bool is_narrow = input->encoding.unit_size == 1;
    /* Only Windows mixes the two, so a file whose first line lacks a CR is spared the search. */
    const uint8_t *const line_feed = is_narrow && from == 0 ? memchr(bytes, '\n', size) : NULL;
    if (line_feed && (line_feed == bytes || line_feed[-1] != '\r')) {
        input->width_checked = SEARCHED_SIZE;
        return;
    }
    input->mixes_widths |= is_narrow ? has_wide_line(bytes, size) : has_narrow_line(bytes, size);
    input->width_checked = end - TAIL_SIZE + 1;
}

void check_width(struct input *input)
{
    const struct input_options *const options = input->options;
    const struct window *const window = &input->bytes->window;

    if (options->is_raw || options->is_bytes || is_chosen(&options->encoding) ||
        options->nul_ends_line || input->text.is_binary || window->end - window->start < TAIL_SIZE)
        return;

    const uint8_t *const tail = window_at(window, window->end - TAIL_SIZE);
    check_start_for_width(input);
    input->mixes_widths |= input->encoding.unit_size == 1 ? is_wide_tail(tail)
                                                          : window->is_last && is_narrow_tail(tail);
}
