/*
 * Locates motifs in the records of one file, as nucleotides or as proteins. The file's first
 * letters tell which, so they are held until there are enough, and are searched then.
 */
#ifndef CLI_LOCATE_FILE_LOCATOR_H
#define CLI_LOCATE_FILE_LOCATOR_H

#include "locate/locator.h"
#include "support/failure.h"

enum { JUDGED_LETTERS = 10000 };

/* Set `failure` and the locator's `out`, and zero the rest. It must not be moved. */
struct file_locator {
    struct locator locator;
    struct failure *failure;
    bool is_stopped; /* It has failed, and ignores any later letters. */

    struct motif_sets *sets;
    bool is_judged;
    /* Until the file is judged, the rows that are right for both nucleotides and proteins are
     * printed. */
    bool previews;
    struct strings held_ids, held_letters; /* The current record's letters are yet to be ended. */
    size_t held_before_record;
    uint64_t records;
    kmpx_bytes id;
    char numbered_id[sizeof "record_18446744073709551615"];
};

/* With `is_live`, rows are printed as early as they can be. Free the locator afterwards, even if it
 * has failed. */
void file_locator_init(struct file_locator *file, struct motif_sets *sets, bool is_live);

/* These work as those in locator.h do. An empty id is given the record's number. */
void file_locator_begin_record(struct file_locator *file, kmpx_bytes id);
void file_locator_feed(struct file_locator *file, const uint8_t *letters, size_t size);
void file_locator_end_record(struct file_locator *file, bool is_whole);

/* Searches what is still held, after the last record has ended. */
void file_locator_finish(struct file_locator *file);

void file_locator_free(struct file_locator *file);

#endif
