#include "locate/file_locator.h"

#include "locate/alphabet.h"
#include "support/number.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

static void stop(struct file_locator *file, const char *why)
{
    file->is_stopped = !fail(file->failure, "%s", why);
}

static void use_set(struct file_locator *file, const struct motif_set *set)
{
    if (!set || !locator_use(&file->locator, set))
        stop(file, strerror(ENOMEM));
}

void file_locator_init(struct file_locator *file, struct motif_sets *sets, bool is_live)
{
    file->sets = sets;
    file->is_judged = !sets->depend_on_file;
    file->previews = !file->is_judged && is_live && sets->agree_on_plus_strand;
    file->locator.stops_at_minus = file->previews;
    use_set(file, &sets->for_nucleotides);
}

static bool is_searching(const struct file_locator *file)
{
    return !file->is_stopped && (file->is_judged || file->previews);
}

/* Searches the held letters from their start. The rows of the preview come first, and only once. */
static void search_held(struct file_locator *file, bool is_in_record)
{
    const struct strings *const held = &file->held_letters;
    struct locator *const locator = &file->locator;
    size_t searched = 0;

    locator->stops_at_minus = locator->is_stopped = false;
    locator->rows_to_skip = locator->rows;
    for (size_t i = 0; i < held->count; i++) {
        const kmpx_bytes letters = strings_at(held, i);

        locator_begin_record(locator, strings_at(&file->held_ids, i));
        locator_feed(locator, letters.data, letters.size);
        locator_end_record(locator, true);
        searched += letters.size;
    }
    if (is_in_record)
        locator_begin_record(locator, file->id);
    if (searched < held->bytes.size)
        locator_feed(locator, held->bytes.data + searched, held->bytes.size - searched);
}

static void judge(struct file_locator *file, bool holds_proteins, bool is_in_record)
{
    file->is_judged = true;
    if (strings_failed(&file->held_ids) || strings_failed(&file->held_letters))
        stop(file, strerror(ENOMEM));
    else if (holds_proteins && file->sets->options.strands == STRANDS_MINUS)
        stop(file, "holds protein, which has no minus strand; "
                   "--strand both takes any file for nucleotides");
    else if (holds_proteins)
        use_set(file, motif_set_for_proteins(file->sets));
    if (!file->is_stopped)
        search_held(file, is_in_record);
}

void file_locator_begin_record(struct file_locator *file, kmpx_bytes id)
{
    file->records++;
    if (id.size == 0) {
        (void)snprintf(file->numbered_id, sizeof file->numbered_id, "record_%" PRIu64,
                       file->records);
        id = (kmpx_bytes){file->numbered_id, strlen(file->numbered_id)};
    }
    file->id = id;
    file->held_before_record = file->held_letters.bytes.size;
    if (is_searching(file))
        locator_begin_record(&file->locator, id);
}

void file_locator_feed(struct file_locator *file, const uint8_t *letters, size_t size)
{
    if (!file->is_judged && !file->is_stopped) {
        struct buffer *const held = &file->held_letters.bytes;
        const size_t wanted = JUDGED_LETTERS - held->size;
        const bool holds_proteins = shows_protein((kmpx_bytes){letters, min_size(size, wanted)});

        if (holds_proteins || size >= wanted) {
            judge(file, holds_proteins, true);
        } else {
            put_bytes(held, letters, size);
            /* U is read as T only in nucleotides, so from here the rows depend on the kind of
             * file. */
            file->previews &= !memchr(letters, 'U', size);
        }
    }
    if (is_searching(file))
        locator_feed(&file->locator, letters, size);
}

void file_locator_end_record(struct file_locator *file, bool is_whole)
{
    /* A record that is cut short is the file's last. */
    if (!file->is_judged && !file->is_stopped && !is_whole)
        judge(file, false, true);
    if (!file->is_judged && file->held_letters.bytes.size > file->held_before_record) {
        strings_add(&file->held_ids, file->id);
        strings_end_one(&file->held_letters);
    }
    if (is_searching(file))
        locator_end_record(&file->locator, is_whole);
}

void file_locator_finish(struct file_locator *file)
{
    if (!file->is_judged && !file->is_stopped)
        judge(file, false, false);
}

void file_locator_free(struct file_locator *file)
{
    locator_free(&file->locator);
    strings_free(&file->held_ids);
    strings_free(&file->held_letters);
}
