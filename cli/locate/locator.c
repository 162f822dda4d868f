#include "locate/locator.h"

#include "locate/alphabet.h"
#include "support/escape.h"
#include "support/number.h"
#include "text/base/utf8.h"

enum { MATCHES_AT_ONCE = 32 };

static void close_streams(struct locator *locator)
{
    for (size_t i = 0; i < MAX_LANES; i++) {
        kmpx_stream_free(locator->streams[i]);
        locator->streams[i] = NULL;
    }
}

bool locator_use(struct locator *locator, const struct motif_set *set)
{
    close_streams(locator);
    locator->set = set;
    for (size_t i = 0; i < set->lane_count; i++) {
        if (kmpx_stream_open(set->lanes[i].matcher, &locator->streams[i]) != KMPX_OK)
            return false;
    }
    return true;
}

void locator_begin_record(struct locator *locator, kmpx_bytes id)
{
    locator->id = id;
    locator->printed_id.size = locator->opening.size = locator->deferred_size = 0;
    order_clear(&locator->order);
    locator->position = 0;
    locator->length = UINT64_MAX;
}

/* The match's `pattern` is twice its motif's number, plus 1 on the minus strand. */
static void print_row(struct locator *locator, const kmpx_match *match)
{
    struct buffer *const out = &locator->out->buffer;
    const kmpx_bytes name = strings_at(locator->set->names, match->pattern / 2);

    if (locator->printed_id.size == 0) {
        put_escaped(&locator->printed_id, locator->id.data, locator->id.size, ESCAPE_FOR_PIPE);
        put_byte(&locator->printed_id, '\t');
        locator->has_printed_non_ascii |=
            !is_ascii(locator->printed_id.data, locator->printed_id.size);
    }
    put_buffer(out, &locator->printed_id);
    put_decimal(out, match->start);
    put_byte(out, '\t');
    put_decimal(out, match->end);
    put_byte(out, '\t');
    put_bytes(out, name.data, name.size);
    put_bytes(out, match->pattern % 2 ? "\t0\t-\n" : "\t0\t+\n", strlen("\t0\t+\n"));
    locator->rows++;
    writer_flush_if_full(locator->out);
}

static void print_rows_before(struct locator *locator, uint64_t start)
{
    for (kmpx_match match; order_take_before(&locator->order, start, &match);) {
        locator->is_stopped |= locator->stops_at_minus && match.pattern % 2;
        if (locator->rows_to_skip > 0)
            locator->rows_to_skip--;
        else if (!locator->is_stopped)
            print_row(locator, &match);
    }
}

/* Gathers a lane's next matches. Returns the least end that its later ones can have. */
static uint64_t advance_lane(struct locator *locator, size_t lane)
{
    const struct motif_set *const set = locator->set;
    const uint32_t *const ranks =
        (const uint32_t *)(const void *)set->ranks.data + set->lanes[lane].first_pattern;
    kmpx_match matches[MATCHES_AT_ONCE];
    const size_t count = kmpx_stream_next(locator->streams[lane], matches, MATCHES_AT_ONCE);

    for (size_t i = 0; i < count; i++) {
        matches[i].pattern = ranks[matches[i].pattern];
        /* One that starts past the end of a circle was found at its beginning. */
        if (matches[i].start < locator->length)
            order_add(&locator->order, &matches[i]);
    }
    return count > 0 ? matches[count - 1].end : locator->position + 1;
}

/* The lane that lags always goes next, so few matches wait however dense they are. */
static void merge_lanes(struct locator *locator)
{
    const struct motif_set *const set = locator->set;
    uint64_t reached[MAX_LANES] = {0};

    for (size_t last = 0; reached[last] <= locator->position;) {
        reached[last] = advance_lane(locator, last);
        for (size_t i = 0; i < set->lane_count; i++)
            last = reached[i] < reached[last] ? i : last;
        if (reached[last] > set->longest)
            print_rows_before(locator, reached[last] - set->longest);
    }
}

/* The letters with T for U. They are valid until the next call. */
static const uint8_t *read_as_dna(struct locator *locator, const uint8_t *restrict letters,
                                  size_t size)
{
    uint8_t *restrict const dna = locator->dna;

    if (!memchr(letters, 'U', size))
        return letters;
    for (size_t i = 0; i < size; i++)
        dna[i] = as_dna(letters[i]);
    return dna;
}

static void search_block(struct locator *locator, const uint8_t *letters, size_t size)
{
    const struct motif_set *const set = locator->set;
    const uint8_t *const dna = read_as_dna(locator, letters, size);

    for (size_t i = 0; i < set->lane_count; i++) {
        if (locator->position == 0)
            kmpx_stream_reset(locator->streams[i]);
        kmpx_stream_feed(locator->streams[i], set->lanes[i].is_protein ? letters : dna, size);
    }
    locator->position += size;
    merge_lanes(locator);
}

static void search_letters(struct locator *locator, const uint8_t *letters, size_t size)
{
    if (size == 0 || locator->set->lane_count == 0)
        return;
    if (locator->deferred_size > 0)
        search_block(locator, locator->deferred, locator->deferred_size);
    locator->deferred_size = 0;
    for (size_t at = 0; at < size; at += LOCATOR_BLOCK_SIZE)
        search_block(locator, letters + at, min_size(size - at, LOCATOR_BLOCK_SIZE));
}

static bool holds_match(struct locator *locator, const uint8_t *letters, size_t size)
{
    const struct motif_set *const set = locator->set;
    const uint8_t *const dna = read_as_dna(locator, letters, size);

    for (size_t i = 0; i < set->lane_count; i++) {
        if (kmpx_find(set->lanes[i].matcher, set->lanes[i].is_protein ? letters : dna, size, NULL))
            return true;
    }
    return false;
}

void locator_feed(struct locator *locator, const uint8_t *letters, size_t size)
{
    if (locator->set->is_circular)
        put_bytes(&locator->opening, letters,
                  min_size(size, excess(locator->set->longest, locator->opening.size + 1)));
    /* Most reads are short and hold no match, which is learnt sooner without starting streams. */
    if (locator->position + locator->deferred_size == 0 && size <= MAX_SHORT_READ &&
        !holds_match(locator, letters, size)) {
        memcpy(locator->deferred, letters, size);
        locator->deferred_size = size;
    } else {
        search_letters(locator, letters, size);
    }
}

void locator_end_record(struct locator *locator, bool is_whole)
{
    locator->length = locator->position + locator->deferred_size;
    if (is_whole)
        search_letters(locator, locator->opening.data, locator->opening.size);
    print_rows_before(locator, UINT64_MAX);
    locator->out->buffer.failed |= order_failed(&locator->order) || locator->opening.failed;
}

void locator_free(struct locator *locator)
{
    close_streams(locator);
    order_free(&locator->order);
    buffer_free(&locator->printed_id);
    buffer_free(&locator->opening);
}
