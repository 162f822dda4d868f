#include "replace/rewriter.h"

#include "find/plain.h"
#include "replace/binary.h"
#include "support/error.h"
#include "support/number.h"
#include "text/base/utf8.h"

#include <errno.h>
#include <search.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Only the first failure is kept. It ends the scan. */
__attribute__((format(printf, 2, 3))) static bool fail(struct rewriter *rewriter, const char *why,
                                                       ...)
{
    va_list arguments;

    va_start(arguments, why);
    if (!rewriter->failure[0])
        (void)vsnprintf(rewriter->failure, sizeof rewriter->failure, why, arguments);
    va_end(arguments);
    rewriter->searcher->scan.is_done = true;
    return false;
}

static bool fail_in_place(struct rewriter *rewriter)
{
    const struct new_version *const version = &rewriter->version;

    return fail(rewriter, "%s%s%s; it is left as it was", version->failure,
                version->error ? ": " : "", version->error ? strerror(version->error) : "");
}

/* ---- Copying ---- */

/* Up to an offset in the input's bytes, which its window still holds. */
static void copy_until(struct rewriter *rewriter, uint64_t end)
{
    const struct window *const bytes = &rewriter->searcher->input.bytes->window;

    if (end <= rewriter->copied)
        return;
    if (rewriter->out)
        writer_put(rewriter->out, window_at(bytes, rewriter->copied),
                   (size_t)(end - rewriter->copied));
    rewriter->copied = end;
}

/* The new version is begun at the first match, so what came before that is read again. */
static bool begin_new_version(struct rewriter *rewriter)
{
    enum { COPY_SIZE = 256 * 1024 };
    const struct input *const input = &rewriter->searcher->input;
    struct writer *const out = &rewriter->version.writer;

    if (!new_version_open(&rewriter->version, input->file.source.name))
        return fail_in_place(rewriter);
    rewriter->out = out;
    for (uint64_t at = 0;
         at < rewriter->copied && buffer_reserve(&out->buffer, COPY_SIZE) && !out->error;
         at += COPY_SIZE) {
        out->buffer.size = (size_t)min_offset(rewriter->copied - at, COPY_SIZE);
        if (!file_source_read_at(&input->file, out->buffer.data, out->buffer.size, at))
            return fail(rewriter,
                        "changed while it was read, or cannot be read again; it is left as it was");
        writer_flush(out);
    }
    return true;
}

/* ---- One match ---- */

/* Some encodings store a letter and its accent as one character, which cannot be taken apart. */
static bool is_partial(const struct window *text, const kmpx_match *match)
{
    return text->map && (is_inside_character(text->map, match->start) ||
                         is_inside_character(text->map, match->end));
}

/* Spells what replaces a match. Returns false if the match is to stay as it is. */
static bool prepare_edit(struct rewriter *rewriter, const struct hit *hit, kmpx_bytes *bytes)
{
    const struct input *const input = &rewriter->searcher->input;
    const kmpx_bytes old = matched_text(&input->text, &hit->match);
    const kmpx_bytes new = strings_at(&rewriter->replacements.pairs->news, hit->match.pattern);
    const bool is_new_ascii = is_ascii(new.data, new.size);
    bool out_of_memory = false;

    if (rewriter->is_skipped) {
        rewriter->skipped_binaries++;
        rewriter->has_skipped_compressed |= input->decompressor.codec != NULL;
        rewriter->searcher->scan.is_done = true;
        return false;
    }
    if (rewriter->is_in_place && input->decompressor.codec)
        return fail(rewriter, "is compressed with %s, so it cannot be changed in place",
                    input->decompressor.codec->name);
    if (is_replaced_by_itself(&rewriter->replacements, &input->text, &hit->match)) {
        doubt_note_kept(&rewriter->doubt);
        return rewriter->is_dry_run;
    }
    if (input->text.map && input->decoder.charset.has_shifted)
        return fail(
            rewriter,
            "cannot be rewritten in %s, where bytes depend on those before them; convert it first",
            input->encoding.name);
    if (is_partial(&input->text, &hit->match)) {
        rewriter->has_partial_match = true;
        return false;
    }
    if (!spell_replacement(&rewriter->replacements, input, &hit->match, bytes, &out_of_memory))
        return fail(rewriter, "its encoding, %s, cannot hold the replacement%s",
                    input->encoding.name,
                    input->is_guessed ? "; that is a guess, which --encoding overrides" : "");
    doubt_note_edit(&rewriter->doubt, input, hit->start, hit->end,
                    !is_new_ascii || !is_ascii(old.data, old.size));
    rewriter->has_assumed_utf8 |= !is_new_ascii && input->mode == TEXT_UNDECIDED;
    rewriter->edits++;
    return !out_of_memory || fail(rewriter, "%s", strerror(ENOMEM));
}

static void rewrite_hit(struct printer *printer, const struct window *window, const struct hit *hit)
{
    struct rewriter *const rewriter = printer->context;
    kmpx_bytes bytes = {0};

    (void)window;
    if (!prepare_edit(rewriter, hit, &bytes) || (!rewriter->out && !begin_new_version(rewriter)))
        return;
    copy_until(rewriter, hit->start);
    writer_put(rewriter->out, bytes.data, bytes.size);
    rewriter->copied = hit->end;
}

static void show_hit(struct printer *printer, const struct window *window, const struct hit *hit)
{
    struct rewriter *const rewriter = printer->context;
    kmpx_bytes bytes = {0};

    if (prepare_edit(rewriter, hit, &bytes))
        plain_print_edit(printer, window, hit,
                         strings_at(&rewriter->replacements.pairs->news, hit->match.pattern));
}

static struct needs rewrite_needs(const struct style *style)
{
    return (struct needs){.text = true, .line = style->show_line};
}

const struct format rewrite_format = {
    .needs = rewrite_needs, .make_label = plain_make_label, .print_hit = rewrite_hit};
const struct format dry_run_format = {
    .needs = rewrite_needs, .make_label = plain_make_label, .print_hit = show_hit};

/* ---- One input ---- */

static bool can_go_on(const struct rewriter *rewriter)
{
    return !rewriter->failure[0] &&
           writer_is_wanted(rewriter->out ? rewriter->out : rewriter->searcher->printer.writer);
}

/* After the last match that is wanted, the input is only copied. */
static void pass_through(struct rewriter *rewriter)
{
    struct searcher *const searcher = rewriter->searcher;
    struct scan *const scan = &searcher->scan;
    struct input *const input = &searcher->input;
    const struct window *const text = &input->text;

    scan_begin(scan, &(struct scan_place){.offset = text->first, .position.offset = text->first},
               UINT64_MAX);
    do {
        learn_line_end(&rewriter->replacements, text);
        doubt_examine(&rewriter->doubt, input);
        scan_window(scan, text);
        if (scan->searched < text->end && !input_is_ready(input))
            scan_catch_up(scan, text);
        if (!can_go_on(rewriter) || (scan->is_done && rewriter->is_skipped))
            return;

        const uint64_t settled = scan->is_done ? text->end : scan->settled;
        copy_until(rewriter, text->is_last ? input->bytes->window.end
                             : text->map   ? original_end(text->map, settled)
                                           : settled);
        doubt_pass(&rewriter->doubt, input, rewriter->copied);
        if (input->source->is_live)
            writer_flush(searcher->printer.writer);
        show_progress(searcher);
    } while (
        !text->is_last &&
        input_advance(input, scan->is_done ? text->end : max_offset(scan->keep_from, text->start)));
}

static int compare_files(const void *left, const void *right)
{
    const struct stat *const a = left, *const b = right;

    if (a->st_dev != b->st_dev)
        return a->st_dev < b->st_dev ? -1 : 1;
    return a->st_ino < b->st_ino ? -1 : a->st_ino > b->st_ino;
}

static void put_in_place(struct rewriter *rewriter)
{
    const struct file_source *const file = &rewriter->searcher->input.file;
    struct progress *const progress = rewriter->searcher->plan->progress;

    rewriter->version.backup = (const char *)rewriter->backup_path.data;
    if (!new_version_commit(&rewriter->version, file->fd, &file->status)) {
        fail_in_place(rewriter);
        return;
    }
    rewriter->changed_files++;
    rewriter->total_edits += rewriter->edits;

    struct stat *const remembered = malloc(sizeof *remembered);
    if (remembered) {
        *remembered = rewriter->version.status;
        struct stat *const *const found = tsearch(remembered, &rewriter->rewritten, compare_files);
        if (!found || *found != remembered)
            free(remembered);
    }
    if (file->status.st_nlink > 1) {
        progress_pause(progress);
        report_error(file->source.name, "warning: its other hard links keep the old text");
        progress_resume(progress);
    }
}

/* Only the whole input tells what its encoding was. A doubt refuses a change in place. */
static void check_encoding(struct rewriter *rewriter)
{
    const struct input *const input = &rewriter->searcher->input;
    const char *const doubt = doubt_conclude(&rewriter->doubt, input);
    char *const message = rewriter->is_in_place ? rewriter->failure : rewriter->warning;
    const char *const outcome = rewriter->is_in_place ? "is left as it was" : "warning";

    if (!rewriter->is_in_place && input->is_guessed && rewriter->has_assumed_utf8)
        fail(rewriter, "began as ASCII, so the first replacements were written in UTF-8; run again "
                       "with --encoding");
    else if (doubt)
        (void)snprintf(message, MAX_MESSAGE_SIZE, "%s: %s, %s; name it with --encoding", outcome,
                       doubt, input->encoding.name);
    else if (rewriter->has_partial_match)
        (void)snprintf(message, MAX_MESSAGE_SIZE,
                       "%s: a match is only part of a character, and cannot be replaced in %s; "
                       "convert the file, or name another --encoding",
                       outcome, input->encoding.name);
}

/* The commit refuses an existing backup for good. This also tells a dry run of it. */
static void name_backup(struct rewriter *rewriter)
{
    struct buffer *const path = &rewriter->backup_path;
    struct stat status;

    path->size = 0;
    put_string(path, rewriter->searcher->input.file.source.name);
    put_bytes(path, rewriter->backup_suffix, strlen(rewriter->backup_suffix) + 1);
    if (path->failed)
        fail(rewriter, "%s", strerror(ENOMEM));
    else if (lstat((const char *)path->data, &status) == 0)
        fail(rewriter, "its backup already exists; it is left as it was");
}

/* In a walk, only text is changed. A packed file could not be put back as it was. */
static bool is_to_be_skipped(struct rewriter *rewriter)
{
    struct input *const input = &rewriter->searcher->input;

    if (rewriter->searcher->is_named || input->options->is_raw)
        return false;
    return (input->decompressor.codec && (rewriter->is_in_place || rewriter->is_dry_run)) ||
           is_binary_file(input, &rewriter->probe);
}

static void rewrite_text(struct rewriter *rewriter, struct writer *writer)
{
    rewriter->out = rewriter->is_in_place || rewriter->is_dry_run ? NULL : writer;
    pass_through(rewriter);
    if (rewriter->searcher->input.source->failure || rewriter->failure[0])
        return;
    /* If output failed, the input was not read to its end, and the commit reports why. */
    if (can_go_on(rewriter))
        check_encoding(rewriter);
    if (rewriter->backup_suffix && rewriter->edits > 0)
        name_backup(rewriter);
    if (rewriter->version.temporary && !rewriter->failure[0] && !writer->error)
        put_in_place(rewriter);
}

/* Nothing is said of such a file, but for whether it held a match. */
static void search_skipped_file(struct rewriter *rewriter)
{
    struct searcher *const searcher = rewriter->searcher;

    pass_through(rewriter);
    searcher->input.source->failure = NULL;
    searcher->scan.place.matches = 0;
}

void rewrite_input(struct searcher *searcher, struct writer *writer)
{
    struct rewriter *const rewriter = searcher->plan->context;
    struct input *const input = &searcher->input;

    rewriter->searcher = searcher;
    rewriter->out = NULL;
    rewriter->copied = rewriter->edits = 0;
    rewriter->has_assumed_utf8 = rewriter->has_partial_match = false;
    rewriter->failure[0] = rewriter->warning[0] = '\0';
    replacements_begin_file(&rewriter->replacements);
    begin_input(searcher, writer);
    searcher->printer.context = rewriter;

    /* A file that is named twice, or also through a link, must not have its output searched. */
    if (tfind(&input->file.status, &rewriter->rewritten, compare_files))
        return;
    if (!doubt_begin(&rewriter->doubt))
        input->source->failure = strerror(ENOMEM);
    if (input->source->failure || !input_begin(input))
        return;
    rewriter->is_skipped = is_to_be_skipped(rewriter);
    if (rewriter->is_skipped)
        search_skipped_file(rewriter);
    else if (!input->source->failure)
        rewrite_text(rewriter, writer);
    new_version_close(&rewriter->version);
    if (rewriter->failure[0])
        input->source->failure = rewriter->failure;
    if (rewriter->failure[0] || rewriter->warning[0] || rewriter->is_skipped)
        searcher->warning = rewriter->warning;
}

void rewriter_free(struct rewriter *rewriter)
{
    replacements_free(&rewriter->replacements);
    doubt_free(&rewriter->doubt);
    input_free(&rewriter->probe);
    buffer_free(&rewriter->backup_path);
    while (rewriter->rewritten) {
        struct stat *const root = *(struct stat **)rewriter->rewritten;

        tdelete(root, &rewriter->rewritten, compare_files);
        free(root);
    }
}
