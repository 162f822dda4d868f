#include "sift.h"

enum {
    /* A longer row is searched alone, since that can stop at its first match. */
    MAX_ROW_SIZE = 2048,
    /* Searching more bytes than this between two rows costs more than starting afresh. */
    MAX_GAP = 256,
    /* Where matches are denser than this, stopping at each row's first is quicker. */
    MAX_MATCHES_PER_ROW = 6
};

/* Rows of one buffer, in the order of memory. */
struct run {
    const uint8_t *buffer, *start, *end;
    size_t count;
    uint16_t indexes[MAX_SIFTED_ROWS];
};

struct sifter {
    const struct row *rows;
    uint8_t *verdicts;
    const struct run *run;
    size_t reached; /* The first of the run's rows that does not end before the last match did. */
    size_t matches_left;
};

static const struct row *row_of_run(const struct sifter *sifter, size_t place)
{
    return &sifter->rows[sifter->run->indexes[place]];
}

static void doubt_row(struct sifter *sifter, size_t place)
{
    uint8_t *const verdict = &sifter->verdicts[sifter->run->indexes[place]];

    if (*verdict == ROW_HAS_NONE)
        *verdict = ROW_UNSURE;
}

static const uint8_t *end_of(const struct row *row)
{
    return row->data + row->size;
}

/* With or without overlaps, the core's matches come in order of end. */
static bool take_match(const kmpx_match *match, void *context)
{
    struct sifter *const sifter = context;
    const uint8_t *const start = sifter->run->start + match->start;
    const uint8_t *const end = sifter->run->start + match->end;
    size_t place = sifter->reached;

    while (end_of(row_of_run(sifter, place)) < end)
        place++;
    sifter->reached = place;
    if (row_of_run(sifter, place)->data <= start) {
        sifter->verdicts[sifter->run->indexes[place]] = ROW_HAS_MATCH;
    } else {
        /* Without overlaps, a match across an edge may hide true ones in the rows that it touches.
         */
        do
            doubt_row(sifter, place);
        while (place-- > 0 && end_of(row_of_run(sifter, place)) > start);
    }
    return --sifter->matches_left > 0;
}

static void sift_run(const kmpx_matcher *matcher, const struct run *run, const struct row *rows,
                     uint8_t *verdicts)
{
    struct sifter sifter = {rows, verdicts, run, .matches_left = MAX_MATCHES_PER_ROW * run->count};

    if (run->count < 2)
        return;
    for (size_t place = 0; place < run->count; place++)
        verdicts[run->indexes[place]] = ROW_HAS_NONE;
    if (!kmpx_for_each(matcher, run->start, (size_t)(run->end - run->start), take_match, &sifter)) {
        for (size_t place = sifter.reached; place < run->count; place++)
            doubt_row(&sifter, place);
    }
}

void sift_rows(const kmpx_matcher *matcher, const struct row *rows, size_t count, uint8_t *verdicts)
{
    /* Short strings lie within their views, between others that do not, so two runs are open. */
    struct run runs[2];

    runs[0].count = runs[1].count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct row *const row = &rows[i];
        struct run *const run = &runs[row->is_inline];

        if (row->size == 0)
            verdicts[i] = ROW_HAS_NONE;
        if (row->size == 0 || row->size > MAX_ROW_SIZE)
            continue;
        if (run->count == 0 || row->buffer != run->buffer || row->data < run->end ||
            row->data - run->end > MAX_GAP) {
            sift_run(matcher, run, rows, verdicts);
            run->buffer = row->buffer;
            run->start = row->data;
            run->count = 0;
        }
        run->end = end_of(row);
        run->indexes[run->count++] = (uint16_t)i;
    }
    sift_run(matcher, &runs[0], rows, verdicts);
    sift_run(matcher, &runs[1], rows, verdicts);
}
