#include "replace/rewriter.h"

#include "files/encoding_note.h"
#include "replace/binary.h"
#include "replace/doubt.h"
#include "replace/in_place.h"
#include "replace/replacement.h"
#include "replace/rewritten.h"
#include "run/fields.h"
#include "support/error.h"

#include <errno.h>
#include <stdio.h>

struct rewriter {
    struct consumer consumer;
    const struct rewriting *settings;
    struct replacements replacements;
    struct binary_probe probe;
    struct rewritten_files rewritten;

    /* Of the current input. Its offsets are in the bytes, before any decoding. */
    struct writer *copy; /* Where the new text goes, or null while nothing need be written. */
    struct new_version version;
    uint64_t copied; /* The input before this offset has been copied or replaced. */
    struct edits edits;
    /* It is not rewritten, and is searched only to tell if it has a match. */
    bool is_skipped;
    bool has_assumed_utf8;  /* A NEW beyond ASCII was written before the encoding was known. */
    bool has_partial_match; /* A match was left alone, for being part of one character. */
    char warning[MAX_MESSAGE_SIZE];
};

static struct failure *failure_of(const struct rewriter *rewriter)
{
    return rewriter->consumer.input->source->failure;
}

/* ---- Copying ---- */

/* Copies the bytes from before decoding, so what is not replaced stays exactly as it was. */
static void copy_until(struct rewriter *rewriter, uint64_t end)
{
    const struct window *const bytes = &rewriter->consumer.input->bytes->window;

    if (end <= rewriter->copied)
        return;
    if (rewriter->copy)
        writer_put(rewriter->copy, window_at(bytes, rewriter->copied),
                   (size_t)(end - rewriter->copied));
    rewriter->copied = end;
}

static uint64_t see_text(struct consumer *consumer, const struct window *text)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;

    learn_line_end(&rewriter->replacements, text);
    return 0;
}

static uint64_t copy_settled_text(struct consumer *consumer, const struct window *text,
                                  uint64_t settled)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;
    const struct input *const input = consumer->input;

    copy_until(rewriter,
               text->is_last ? input->bytes->window.end : first_editable_byte(input, settled));
    consumer->is_stopped = rewriter->copy && !writer_is_wanted(rewriter->copy);
    return settled;
}

/* ---- One match ---- */

/* Some encodings store a letter and its accent as one character, which cannot be taken apart. */
static bool is_partial(const struct window *text, const kmpx_match *match)
{
    return text->map && (is_inside_character(text->map, match->start) ||
                         is_inside_character(text->map, match->end));
}

static void show_edit(struct rewriter *rewriter, const struct window *text, const kmpx_match *match)
{
    const struct rewriting *const settings = rewriter->settings;
    const struct terminal *const terminal = &settings->terminal;
    struct consumer *const consumer = &rewriter->consumer;
    struct buffer *const out = &consumer->out->buffer;

    if (settings->shows_path) {
        put_path(out, terminal, consumer->input->source->name);
        put_byte(out, ':');
    }
    put_colored_number(out, terminal, COLOR_LINE,
                       scan_position_at(&consumer->scan, text, match->start)->lines + 1);
    put_byte(out, ':');
    put_colored_number(out, terminal, COLOR_OFFSET, stored_start(text, match->start));
    put_byte(out, ':');
    begin_color(out, terminal, COLOR_MATCH);
    put_text(out, terminal, matched_text(text, match), settings->shows_hex);
    end_color(out, terminal);
    put_colored(out, terminal, COLOR_FAINT, " -> ");
    put_text(out, terminal, strings_at(&settings->pairs->news, match->pattern),
             settings->shows_hex);
    put_byte(out, '\n');
}

/* Sizes and checksums in a packed file would no longer fit what it holds. */
static bool check_not_packed(const struct input *input)
{
    const struct unpacker *const unpacker = input->unpacker;

    if (unpacker->decompressor.codec)
        return fail(input->source->failure,
                    "is compressed with %s, so it cannot be changed in place",
                    unpacker->decompressor.codec->name);
    return unpacker->archive == NO_ARCHIVE || input->options->is_raw ||
           fail(input->source->failure,
                "is %s, so it cannot be changed in place; --raw edits its bytes all the same",
                archive_kind_phrase(unpacker->archive));
}

/* Copies the input up to a match, and writes NEW in its place. Returns false if the input must be
 * given up. */
static bool replace_match(struct rewriter *rewriter, const struct window *text,
                          const kmpx_match *match)
{
    const struct input *const input = rewriter->consumer.input;
    const enum reading reading = reading_within(text, match->start, match->end);
    const uint64_t start = stored_start(text, match->start), end = stored_end(text, match->end);
    struct replacement new;

    if (rewriter->settings->is_in_place && !check_not_packed(input))
        return false;
    if (is_replaced_by_itself(&rewriter->replacements, text, match)) {
        if (rewriter->settings->is_dry_run)
            show_edit(rewriter, text, match);
        return true;
    }
    if (is_iso_2022(reading) || (reading == AS_NAMED && is_shifted(&input->decoder)))
        return fail(
            failure_of(rewriter),
            "cannot be rewritten in %s, where bytes depend on those before them; convert it first",
            name_of_reading(text, reading));
    if (is_partial(text, match)) {
        rewriter->has_partial_match = true;
        return true;
    }
    if (!spell_replacement(&rewriter->replacements, input, match, &new))
        return false;
    rewriter->edits.count++;
    rewriter->edits.go_beyond_ascii |= !new.is_ascii || !new.replaces_ascii;
    rewriter->edits.change_size |= new.bytes.size != end - start;
    rewriter->has_assumed_utf8 |= !new.is_ascii && !input->decoder.guesses.has_opening;
    if (rewriter->settings->is_dry_run) {
        show_edit(rewriter, text, match);
        return true;
    }

    /* The new version is begun at the first edit, so a file with none is never written. */
    if (!rewriter->copy &&
        !new_version_open(&rewriter->version, input->unpacker->stored.source->file,
                          rewriter->copied))
        return false;
    rewriter->copy = rewriter->copy ? rewriter->copy : &rewriter->version.writer;
    copy_until(rewriter, start);
    writer_put(rewriter->copy, new.bytes.data, new.bytes.size);
    rewriter->copied = end;
    return true;
}

static uint64_t replace_matches(struct consumer *consumer, const struct window *text,
                                const kmpx_match *matches, size_t count)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;
    struct rewriting_outcome *const outcome = rewriter->settings->outcome;

    if (rewriter->is_skipped) {
        outcome->skipped_binaries++;
        outcome->has_skipped_compressed |= consumer->input->unpacker->decompressor.codec != NULL;
        consumer->is_stopped = true;
    }
    for (size_t i = 0; i < count && !consumer->is_stopped; i++) {
        scan_note_match(&consumer->scan, text, &matches[i]);
        consumer->is_stopped = !replace_match(rewriter, text, &matches[i]);
        count_result(consumer);
    }
    return 0;
}

/* ---- One input ---- */

/* In a walk, only text is changed. A packed file could not be put back as it was. */
static bool is_to_be_skipped(struct rewriter *rewriter)
{
    const struct input *const input = rewriter->consumer.input;

    if (rewriter->consumer.is_named || input->options->is_raw)
        return false;
    return (input->unpacker->decompressor.codec &&
            (rewriter->settings->is_in_place || rewriter->settings->is_dry_run)) ||
           input->unpacker->archive != NO_ARCHIVE || is_binary_file(input, &rewriter->probe);
}

/* It would come to hold its own replacements. A shell's * names it as easily as a walk meets it. */
static bool is_pairs_file(const struct rewriter *rewriter, const struct stat *file)
{
    const struct rewriting *const settings = rewriter->settings;
    const struct consumer *const consumer = &rewriter->consumer;

    if (!settings->pairs_file || !(settings->is_in_place || settings->is_dry_run) ||
        settings->pairs_file->st_dev != file->st_dev ||
        settings->pairs_file->st_ino != file->st_ino)
        return false;
    if (consumer->is_named)
        put_message(consumer->messages, consumer->input->source->name,
                    "holds the pairs, and is left as it was");
    return true;
}

static bool begin_input(struct consumer *consumer)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;
    const struct rewriting *const settings = rewriter->settings = consumer->plan->settings;
    const struct stat *const file = &consumer->input->unpacker->stored.source->file->status;

    rewriter->copied = 0;
    rewriter->edits = (struct edits){0};
    rewriter->has_assumed_utf8 = rewriter->has_partial_match = false;
    /* A file that is named twice, or also through a link, must not have its output searched. */
    rewriter->is_skipped =
        was_rewritten(&rewriter->rewritten, file) || is_pairs_file(rewriter, file);
    if (rewriter->is_skipped)
        return false;
    replacements_begin_file(&rewriter->replacements, settings->pairs, consumer->plan);
    rewriter->is_skipped = is_to_be_skipped(rewriter);
    if (!rewriter->is_skipped && has_failed(failure_of(rewriter)) && !consumer->is_named)
        return false;
    rewriter->copy = settings->is_in_place || settings->is_dry_run || rewriter->is_skipped
                         ? NULL
                         : consumer->out;
    return true;
}

/* Only at the input's end is it known whether the edits rest on a doubtful guess at its encoding.
 * If they do, a change in place is refused, and other output gets a warning. */
static void check_encoding(struct rewriter *rewriter)
{
    const struct input *const input = rewriter->consumer.input;
    const bool is_in_place = rewriter->settings->is_in_place;
    const struct doubt doubt = doubt_about(&rewriter->edits, input, rewriter->consumer.plan->query);
    char *const message = is_in_place ? failure_of(rewriter)->message : rewriter->warning;
    const char *const outcome = is_in_place ? "is left as it was" : "warning";

    if (!is_in_place && input->decoder.guesses.opening >= FIRST_SCORED &&
        rewriter->has_assumed_utf8)
        fail(failure_of(rewriter),
             "began as ASCII, so the first replacements were written in UTF-8; run again "
             "with --encoding");
    else if (doubt.reason)
        (void)snprintf(message, MAX_MESSAGE_SIZE, "%s: %s, %s; name it with --encoding", outcome,
                       doubt.reason, doubt.encoding);
    else if (rewriter->has_partial_match)
        (void)snprintf(message, MAX_MESSAGE_SIZE,
                       "%s: a match is only part of a character, and cannot be replaced in %s; "
                       "convert the file, or name another --encoding",
                       outcome,
                       is_judged(input) ? reading_facts[telling_guess(input)].name
                                        : input->head.encoding.name);
}

static void put_in_place(struct rewriter *rewriter, const struct file_source *file)
{
    struct progress *const progress = rewriter->consumer.plan->progress;

    /* The new version has the whole input, or else a failed write that the commit will report. */
    assert(rewriter->version.writer.error ||
           (rewriter->consumer.input->text.is_last &&
            rewriter->copied == rewriter->consumer.input->bytes->window.end));
    if (!new_version_commit(&rewriter->version, file, rewriter->settings->backup_suffix))
        return;
    rewriter->settings->outcome->changed_files++;
    rewriter->settings->outcome->edits += rewriter->edits.count;
    remember_rewritten(&rewriter->rewritten, &rewriter->version.status);
    if (file->status.st_nlink > 1) {
        progress_pause(progress);
        report_error(file->source.name, "warning: its other hard links keep the old text");
        progress_resume(progress);
    }
}

/* Most binary formats hold offsets and lengths, which an edit of another size makes wrong. */
static bool has_resized_binary(struct rewriter *rewriter)
{
    const struct input *const input = rewriter->consumer.input;

    return rewriter->settings->is_in_place && rewriter->consumer.is_named &&
           rewriter->edits.change_size && !input->options->is_raw &&
           !is_chosen(&input->options->encoding) && is_binary_file(input, &rewriter->probe);
}

static struct outcome end_input(struct consumer *consumer)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;
    const struct file_source *const file = consumer->input->unpacker->stored.source->file;
    const char *const backup_suffix = rewriter->settings->backup_suffix;
    struct failure *const failure = failure_of(rewriter);
    const struct outcome outcome = {.results = consumer->scan.place.results};

    /* A skipped file is only counted if it held a match. Its failures are not reported. */
    if (rewriter->is_skipped) {
        forget_failure(failure);
        return outcome;
    }
    /* If output failed, the input was not read to its end, and the commit reports why. */
    if (!has_failed(failure) && !consumer->is_stopped)
        check_encoding(rewriter);
    if (!has_failed(failure) && backup_suffix && rewriter->edits.count > 0)
        check_backup_is_free(file, backup_suffix);

    const bool is_resized = !has_failed(failure) && has_resized_binary(rewriter);
    if (!has_failed(failure) && rewriter->version.temporary && !consumer->out->error)
        put_in_place(rewriter, file);
    new_version_close(&rewriter->version);
    if (is_resized && !has_failed(failure))
        put_message(consumer->messages, file->source.name,
                    "warning: is binary, and a replacement of another size moves what follows it; "
                    "use --raw if that is meant");
    return outcome;
}

static void put_note(struct consumer *consumer, struct buffer *note)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;
    const struct input *const input = consumer->input;

    if (rewriter->warning[0])
        put_message(note, input->source->name, "%s", rewriter->warning);
    else if (!rewriter->is_skipped && !has_failed(input->source->failure))
        put_encoding_note(note, input, guess_to_note(consumer));
    /* It is cleared here because the next input may fail before begin_input() is called. */
    rewriter->warning[0] = '\0';
}

static void release(struct consumer *consumer)
{
    struct rewriter *const rewriter = (struct rewriter *)consumer;

    replacements_free(&rewriter->replacements);
    binary_probe_free(&rewriter->probe);
    rewritten_files_free(&rewriter->rewritten);
}

const struct consumer_type rewriter_consumer = {
    .size = sizeof(struct rewriter),
    .begin_input = begin_input,
    .see_text = see_text,
    .take_matches = replace_matches,
    .pass_text = copy_settled_text,
    .end_input = end_input,
    .put_note = put_note,
    .release = release,
};
