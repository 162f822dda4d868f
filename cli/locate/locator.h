/* Finds a set's motifs in one record after another, and prints them as BED6. */
#ifndef CLI_LOCATE_LOCATOR_H
#define CLI_LOCATE_LOCATOR_H

#include "locate/motif_set.h"
#include "support/writer.h"
#include "text/base/order.h"

enum {
    /* Letters are searched in blocks that stay in the first-level cache. */
    LOCATOR_BLOCK_SIZE = 16 * 1024,
    MAX_SHORT_READ = 512
};

/* One thread's. Running out of memory shows as a failure of the writer. */
struct locator {
    struct writer *out; /* The caller sets it. */
    uint64_t rows;
    bool has_printed_non_ascii; /* In an id. */
    /* For a preview, which is searched again once the file is known to hold DNA or protein. Protein
     * has no minus strand, so a preview stops printing at its first row on that strand. The second
     * search skips the rows that the preview printed. */
    bool stops_at_minus, is_stopped;
    uint64_t rows_to_skip;

    const struct motif_set *set;
    kmpx_stream *streams[MAX_LANES];
    struct order order;
    kmpx_bytes id;
    struct buffer printed_id; /* With its tab. Empty until the record's first row. */
    struct buffer opening;    /* Of a circular record: the letters that also follow its end. */
    uint64_t position;        /* How many letters the streams have had. */
    uint64_t length;          /* UINT64_MAX until the record's end. */
    /* A record's first letters, if they hold no match. The streams get them only if more follow. */
    size_t deferred_size;
    uint8_t deferred[MAX_SHORT_READ];
    uint8_t dna[LOCATOR_BLOCK_SIZE];
};

/* Gives a set to a locator that is all zeros or has had another. Returns false if memory ran out.
 * Either way, free it afterwards. */
bool locator_use(struct locator *locator, const struct motif_set *set);

/* The id must stay valid until the record ends. */
void locator_begin_record(struct locator *locator, kmpx_bytes id);

/* The letters are in upper case. */
void locator_feed(struct locator *locator, const uint8_t *letters, size_t size);

/* Only a whole record is closed into a circle. */
void locator_end_record(struct locator *locator, bool is_whole);

void locator_free(struct locator *locator);

#endif
