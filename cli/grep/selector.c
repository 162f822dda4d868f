/*
 * Line ends are looked for only round the matches. The lines between two matches are passed on as
 * one stretch, which mostly needs no look at all.
 */
#include "grep/selector.h"

#include "grep/groups.h"
#include "support/error.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

enum {
    /* A NUL this near the start makes all of an input binary. It is what grep reads at once. */
    BINARY_HEAD_SIZE = 96 * 1024,
    /* Lines that are handed on together are read again from the start of the first. */
    MAX_RESCANNED_SIZE = 96 * 1024,
    /* So many lines are hashed before any is looked up, so that their cache misses overlap. */
    LOOKUP_BATCH = 16
};

struct selector {
    struct groups groups;
    uint64_t line_start; /* Of the open line: the first whose end has not been met. */
    uint64_t scanned;    /* The open line goes on at least to here. */
    bool has_match;      /* The open line is known to match. */
    /* The character before `scanned` is part of a word. Only look_for_empty_word() needs this. */
    bool follows_word;
    uint64_t nul_free_size; /* So many stored bytes at the input's start are known to have none. */
    uint64_t nul;           /* The offset of the first NUL, or UINT64_MAX if none has been met. */
    uint64_t nul_scanned;   /* The search for it has come this far. */
};

static const struct grep_settings *settings_of(const struct selector *selector)
{
    return selector->groups.printer.settings;
}

static bool is_stopped(const struct selector *selector)
{
    return selector->groups.printer.consumer.is_stopped || groups_are_complete(&selector->groups);
}

static void open_line(struct selector *selector, uint64_t start)
{
    selector->line_start = selector->scanned = start;
    selector->has_match = selector->follows_word = false;
}

/* ---- Lines that match without the query ---- */

/* Whether a line, given without its end, is one of the patterns of -x. One that ends in CRLF is
 * tried both with and without the CR. */
static bool is_whole_line(struct selector *selector, kmpx_bytes body, struct line_key key,
                          bool has_end)
{
    const struct line_set *const set = settings_of(selector)->whole_lines;

    return line_set_has(set, key) ||
           (has_end && has_crlf_return(settings_of(selector), body) &&
            line_set_has(set, line_set_key(set, &selector->groups.printer.folded,
                                           (kmpx_bytes){body.data, body.size - 1})));
}

/* Under -w, the empty pattern matches at any place that has no word character on either side. This
 * looks for such a place in the open line, from `scanned` to `until`. */
static void look_for_empty_word(struct selector *selector, const struct window *text,
                                uint64_t until, bool ends_line)
{
    const struct grep_settings *const settings = settings_of(selector);

    while (!selector->has_match && selector->scanned < until) {
        const uint8_t *const bytes = window_at(text, selector->scanned);
        const struct character next =
            bytes[0] <= INT8_MAX ? (struct character){bytes[0], 1}
            : settings->is_bytes ? (struct character){INVALID_CODE_POINT, 1}
                                 : first_character(bytes, (size_t)(text->end - selector->scanned));
        const bool is_word = is_word_by(settings->is_word, next.code_point) &&
                             !(settings->splits_cjk && is_han_or_kana(next.code_point));

        selector->has_match = !is_word && !selector->follows_word;
        selector->follows_word = is_word;
        selector->scanned += next.size;
    }
    selector->has_match |= ends_line && !selector->follows_word;
}

/* Judges the open line, hands it on, and opens the next at `end`. With `has_end`, the byte before
 * `end` is the line's terminator. */
static void close_line(struct selector *selector, const struct window *text, uint64_t end,
                       bool has_end)
{
    const struct grep_settings *const settings = settings_of(selector);

    if (settings->empty_pattern == EMPTY_AS_WORD)
        look_for_empty_word(selector, text, end - has_end, true);
    if (settings->whole_lines && selector->line_start >= text->start) {
        const kmpx_bytes body = {window_at(text, selector->line_start),
                                 (size_t)(end - selector->line_start) - has_end};

        selector->has_match = is_whole_line(
            selector, body,
            line_set_key(settings->whole_lines, &selector->groups.printer.folded, body), has_end);
    }
    take_line(&selector->groups, text, selector->line_start, end,
              (selector->has_match || settings->empty_pattern == EMPTY_EVERYWHERE) !=
                  settings->inverts);
    open_line(selector, end);
}

/* The fast path of -x without -i. Looks up each line before `until`, which is a line's start, and
 * hands on neighbours with the same verdict together. */
static void look_up_lines(struct selector *selector, const struct window *text, uint64_t until)
{
    const struct grep_settings *const settings = settings_of(selector);
    uint64_t run_start = selector->line_start, at = run_start;
    bool run_matches = false;

    while (at < until && !is_stopped(selector)) {
        struct line_key keys[LOOKUP_BATCH];
        size_t count = 0;

        for (uint64_t start = at, end = 0; count < LOOKUP_BATCH && start < until; start = end) {
            end = next_line_start(&selector->groups, text, start, until);
            keys[count++] =
                line_set_key(settings->whole_lines, NULL,
                             (kmpx_bytes){window_at(text, start), (size_t)(end - start - 1)});
        }
        for (size_t i = 0; i < count; at += keys[i++].bytes.size + 1) {
            if (is_whole_line(selector, keys[i].bytes, keys[i], true) == run_matches)
                continue;
            take_lines(&selector->groups, text, run_start, at, run_matches != settings->inverts);
            run_start = at;
            run_matches = !run_matches;
        }
    }
    take_lines(&selector->groups, text, run_start, at, run_matches != settings->inverts);
    open_line(selector, until);
}

/* ---- Moving on ---- */

/* Closes the lines that end before `until`. The query has no further match before there, so of
 * these lines only the open one can have had any. */
static void close_lines_before(struct selector *selector, const struct window *text, uint64_t until)
{
    const struct grep_settings *const settings = settings_of(selector);
    struct groups *const groups = &selector->groups;
    const uint64_t end =
        until > selector->scanned ? last_line_start(groups, text, selector->scanned, until) : 0;
    const bool judges_each = settings->empty_pattern == EMPTY_AS_WORD ||
                             (settings->whole_lines && settings->whole_lines->folds);

    /* The open line goes alone if it has a match, if its start is no longer held, or if it is so
     * long that a second pass over it would be felt. */
    while (selector->line_start < end && !is_stopped(selector) &&
           (judges_each || selector->has_match || selector->line_start < text->start ||
            selector->scanned - selector->line_start > MAX_RESCANNED_SIZE))
        close_line(selector, text, next_line_start(groups, text, selector->scanned, end), true);
    if (is_stopped(selector))
        return;
    if (selector->line_start < end && settings->whole_lines) {
        look_up_lines(selector, text, end);
    } else if (selector->line_start < end) {
        take_lines(groups, text, selector->line_start, end,
                   (settings->empty_pattern == EMPTY_EVERYWHERE) != settings->inverts);
        open_line(selector, end);
    }
    if (settings->empty_pattern == EMPTY_AS_WORD && until > selector->scanned)
        look_for_empty_word(selector, text,
                            until - (text->is_last || settings->is_bytes
                                         ? 0
                                         : unfinished_tail(window_at(text, selector->scanned),
                                                           (size_t)(until - selector->scanned))),
                            false);
    if (settings->empty_pattern != EMPTY_AS_WORD || selector->has_match)
        selector->scanned = max_offset(selector->scanned, until);
}

static void turn_binary(struct selector *selector)
{
    struct consumer *const consumer = &selector->groups.printer.consumer;

    selector->groups.is_binary = true;
    selector->groups.after_left = 0;
    consumer->refuses_slices = settings_of(selector)->report == GREP_LINES;
    consumer->is_stopped |= settings_of(selector)->binary == BINARY_IS_SKIPPED;
}

/* As close_lines_before(), but the input turns binary on the way if its first NUL is passed. */
static void move_to(struct selector *selector, const struct window *text, uint64_t until)
{
    if (selector->nul < until && !selector->groups.is_binary) {
        close_lines_before(selector, text, selector->nul);
        if (!is_stopped(selector))
            turn_binary(selector);
    }
    close_lines_before(selector, text, until);
}

/* Closes an open line that has a match, if its end is in the window. */
static void finish_matched_line(struct selector *selector, const struct window *text)
{
    const uint64_t end = next_line_start(&selector->groups, text, selector->scanned, text->end);

    if (end > 0 && (selector->nul >= end || selector->groups.is_binary))
        close_line(selector, text, end, true);
    else
        move_to(selector, text,
                selector->nul < text->end && !selector->groups.is_binary ? selector->nul + 1
                : end > 0                                                ? end
                                                                         : text->end);
}

/* ---- The consumer ---- */

static bool heeds_nul(const struct grep_settings *settings)
{
    return settings->binary != BINARY_IS_TEXT && settings->line_end != '\0';
}

/* A NUL stops the printing of all later lines, and under -I the search, so one thread must meet it.
 * If lines are only counted, it is merely a line's end, and any slice can deal with that. */
static bool nul_bars_slice(const struct grep_settings *settings)
{
    return heeds_nul(settings) &&
           (settings->report == GREP_LINES || settings->binary != BINARY_IS_REPORTED);
}

static bool begin_input(struct consumer *consumer)
{
    struct selector *const selector = (struct selector *)consumer;
    const struct window *const head = &consumer->input->bytes->window;

    line_printer_begin_input(&selector->groups.printer);
    selector->groups.is_binary = consumer->refuses_slices = false;
    selector->groups.selected_until = selector->nul_free_size = 0;
    /* The text may lag behind the bytes, and no line is to be printed before such a NUL is seen. */
    if (heeds_nul(settings_of(selector)) && consumer->input->head.encoding.unit_size == 1 &&
        !is_in_slice(consumer)) {
        selector->nul_free_size = window_size_from(head, 0, BINARY_HEAD_SIZE);
        if (memchr(head->data, 0, (size_t)selector->nul_free_size))
            turn_binary(selector);
    }
    return true;
}

static void begin_stretch(struct consumer *consumer)
{
    struct selector *const selector = (struct selector *)consumer;

    groups_begin(&selector->groups, consumer->scan.place.offset);
    open_line(selector, consumer->scan.place.offset);
    selector->nul = UINT64_MAX;
    /* suits_slice() may have been through the whole stretch already. */
    selector->nul_scanned = is_in_slice(consumer) && nul_bars_slice(settings_of(selector))
                                ? consumer->scan.until
                                : consumer->scan.place.offset;
}

static bool suits_slice(const struct consumer *consumer, const uint8_t *text, size_t size)
{
    return !nul_bars_slice(consumer->plan->settings) || !memchr(text, 0, size);
}

/* NULs end lines, and empty lines are neither selected nor printed. */
static bool ignores_nuls(const struct consumer *consumer)
{
    const struct selector *const selector = (const struct selector *)consumer;
    const struct grep_settings *const settings = settings_of(selector);
    const bool matches_empty = settings->empty_pattern != EMPTY_NOWHERE ||
                               (settings->whole_lines && settings->whole_lines->has_empty);

    return matches_empty == settings->inverts &&
           (selector->groups.is_binary ||
            (settings->line_end == '\0' && consumer->plan->earlier_lines == 0));
}

static void look_for_nul(struct selector *selector, const struct window *text)
{
    const uint64_t end = min_offset(text->end, selector->groups.printer.consumer.scan.until);
    const uint64_t from =
        max_offset(selector->nul_scanned, text->map ? 0 : selector->nul_free_size);

    if (!heeds_nul(settings_of(selector)) || selector->groups.is_binary ||
        selector->nul != UINT64_MAX)
        return;

    const uint8_t *const nul =
        from < end ? memchr(window_at(text, from), 0, (size_t)(end - from)) : NULL;
    selector->nul = nul ? text->start + (size_t)(nul - text->data) : UINT64_MAX;
    selector->nul_scanned = max_offset(selector->nul_scanned, end);
    if (nul && stored_start(text, selector->nul) < BINARY_HEAD_SIZE)
        turn_binary(selector);
}

static uint64_t see_text(struct consumer *consumer, const struct window *text)
{
    struct selector *const selector = (struct selector *)consumer;

    look_for_nul(selector, text);
    if (!selector->has_match || is_stopped(selector))
        return 0;
    finish_matched_line(selector, text);
    return selector->scanned;
}

static uint64_t take_matches(struct consumer *consumer, const struct window *text,
                             const kmpx_match *matches, size_t count)
{
    struct selector *const selector = (struct selector *)consumer;

    for (size_t i = 0; i < count && !is_stopped(selector); i++) {
        if (matches[i].start < selector->line_start ||
            (selector->has_match && matches[i].start < selector->scanned))
            continue;
        move_to(selector, text, matches[i].start);
        if (is_stopped(selector))
            break;
        selector->has_match = true;
        scan_note_match(&consumer->scan, text, &matches[i]);
        /* -l, -L and -q need one selected line and never print it, so its end is not awaited. */
        if (settings_of(selector)->report > GREP_COUNT && !settings_of(selector)->inverts)
            close_line(selector, text, matches[i].end, false);
        else
            finish_matched_line(selector, text);
    }
    return selector->scanned;
}

/* Whether the open line could still be printed, as a selected line or as context. */
static bool may_print_open_line(const struct selector *selector)
{
    const struct grep_settings *const settings = settings_of(selector);
    const uint64_t size = selector->scanned - selector->line_start;
    const bool may_be_selected =
        settings->inverts
            ? !selector->has_match
            : !settings->whole_lines || size <= settings->whole_lines->longest_line + 1;

    return settings->report == GREP_LINES && !selector->groups.is_binary && size <= MAX_LINE_SIZE &&
           (may_be_selected || settings->before > 0 || selector->groups.after_left > 0);
}

static uint64_t pass_text(struct consumer *consumer, const struct window *text, uint64_t settled)
{
    struct selector *const selector = (struct selector *)consumer;
    const struct grep_settings *const settings = settings_of(selector);
    const struct groups *const groups = &selector->groups;

    if (!is_stopped(selector))
        move_to(selector, text, settled);
    if (text->is_last && settled == text->end && selector->line_start < settled &&
        !is_stopped(selector))
        close_line(selector, text, settled, false);
    consumer->is_stopped |= groups_are_complete(groups);
    consumer->out->buffer.failed |= groups->printer.folded.failed;

    /* A line is held only while it may yet be printed or looked up. */
    const uint64_t size = selector->scanned - selector->line_start;
    if (consumer->is_stopped)
        return text->end;
    if (selector->line_start >= text->start && may_print_open_line(selector))
        return groups->before_count > 0 ? groups->before_start : selector->line_start;
    if (selector->line_start >= text->start && settings->whole_lines &&
        size <= settings->whole_lines->longest_line + 1)
        return selector->line_start;
    return min_offset(selector->scanned, text->end);
}

static struct outcome end_input(struct consumer *consumer)
{
    struct selector *const selector = (struct selector *)consumer;
    const struct grep_settings *const settings = settings_of(selector);
    const bool is_skipped = selector->groups.is_binary && settings->binary == BINARY_IS_SKIPPED;
    struct outcome outcome = {.results = is_skipped ? 0 : consumer->scan.place.results};

    /* As grep does, -m leaves standard input just after the last selected line. */
    if (settings->report <= GREP_COUNT && outcome.results == consumer->plan->limit)
        outcome.unread_from = selector->groups.selected_until;
    print_summary(&selector->groups.printer, outcome.results);
    if (consumer->scan.place.remarks.has_withheld && settings->binary == BINARY_IS_REPORTED &&
        !settings->is_output_dropped)
        put_message(consumer->messages, grep_input_name(&selector->groups.printer),
                    "binary file matches");
    return outcome;
}

static void release(struct consumer *consumer)
{
    line_printer_free(&((struct selector *)consumer)->groups.printer);
}

const struct consumer_type line_selector = {
    .size = sizeof(struct selector),
    .begin_input = begin_input,
    .begin_stretch = begin_stretch,
    .suits_slice = suits_slice,
    .ignores_nuls = ignores_nuls,
    .see_text = see_text,
    .take_matches = take_matches,
    .pass_text = pass_text,
    .end_input = end_input,
    .release = release,
};
