#include "encodings/decoder.h"

#include "encodings/bytes.h"
#include "encodings/hits.h"
#include "encodings/judge.h"
#include "text/base/utf8.h"

/* Some lines of one section, on their way into the transcript. */
struct batch {
    struct decoder *decoder;
    const struct window *stored;
    struct section section;
    uint64_t end;
    bool is_cut;         /* The last line goes on past `end`. */
    bool is_utf8;        /* The whole section is valid UTF-8 with no shift, as it mostly is. */
    bool takes_fallback; /* All its lines are in the encoding that takes the place of a guess. */
};

static void note_first(enum reading *first, enum reading reading)
{
    *first = *first == AS_UTF8 ? reading : *first;
}

void merge_guesses(struct guesses *guesses, const struct guesses *later)
{
    note_first(&guesses->met, later->met);
    note_first(&guesses->used, later->used);
    note_first(&guesses->disputed, later->disputed);
}

/* ---- One line ---- */

/* A line that iconv cannot convert stays as it is. */
static void convert_line(struct batch *batch, uint64_t start, uint64_t end, enum reading reading)
{
    struct decoder *const decoder = batch->decoder;
    struct transcript *const transcript = &decoder->transcript;
    const bool is_cut = batch->is_cut && end == batch->end;
    const bool goes_on = reading == AS_NAMED || reading == decoder->cut_reading;
    const bool is_converted =
        reading != AS_UTF8 && (goes_on || transcript_charset(transcript, reading));

    transcript_pass(transcript, batch->stored, is_converted ? start : end);
    if (is_converted)
        transcript_convert(transcript, batch->stored, end, reading, is_cut);
    decoder->done = transcript->map.original_end;
    decoder->cut_reading = is_converted && is_cut ? reading : AS_UTF8;
}

/* Notes whether matches of ASCII, beside other bytes, depend on how those are read. */
static void check_ascii_matches(struct batch *batch, const struct line_query *query,
                                const struct verdict *verdict)
{
    struct decoder *const decoder = batch->decoder;
    struct guesses *const guesses = &decoder->guesses;

    if (guesses->disputed != AS_UTF8 || (guesses->used != AS_UTF8 && !decoder->needs->edits))
        return;

    const kmpx_bytes line = {window_at(batch->stored, query->start),
                             (size_t)(query->end - query->start)};
    reading_set rivals = rival_readings(&batch->section, verdict) |
                         (decoder->needs->edits ? readings_of_odd_words(line, verdict) : 0);
    /* A line alone does not show a match that spans lines. */
    if (rivals &&
        (decoder->needs->sieves->spans_lines || readings_disagree(&decoder->search, query, rivals)))
        guesses->disputed = verdict->reading != AS_UTF8 ? verdict->reading : take_reading(&rivals);
    else if (guesses->used == AS_UTF8 && verdict->reading >= FIRST_SCORED &&
             readings_disagree(&decoder->search, query, only(AS_UTF8)))
        guesses->used = verdict->reading;
}

static void take_judged_line(struct batch *batch, uint64_t start, uint64_t end,
                             const struct verdict *verdict, struct line_hits hits)
{
    struct decoder *const decoder = batch->decoder;
    const struct text_needs *const needs = decoder->needs;
    const bool is_legacy = verdict->reading >= FIRST_SCORED;
    const reading_set trusted = (is_legacy ? needs->sieves->list_readings : 0) |
                                (verdict->reading == AS_CP932 ? only(AS_SHIFT_JIS) : 0);
    const struct line_query query = {
        needs->sieves->matcher, batch->stored,    start,   end,
        verdict->utf8_size,     verdict->reading, trusted, needs->wants_whole_lines};
    const reading_set others =
        batch->section.is_binary && !verdict->is_valid_utf8
            ? 0
            : (plausible_readings(&batch->section, verdict, hits.readings & ~trusted) |
               (hits.readings & trusted & ~only(verdict->reading)));
    const size_t sides_size = decoder->transcript.sides.size;
    enum reading reading = verdict->reading;

    if (hits.has_exposed_ascii)
        check_ascii_matches(batch, &query, verdict);
    if (others && !needs->takes_side_matches)
        reading = reading_with_match(&decoder->search, &query, others);
    convert_line(batch, start + verdict->utf8_size, end, reading);
    if (others && needs->takes_side_matches)
        add_side_matches(&decoder->search, &query, others, needs->context, &decoder->transcript);

    if (reading >= FIRST_SCORED && hits.readings & only(reading))
        note_first(&decoder->guesses.used, reading);
    if (decoder->transcript.sides.size > sides_size)
        note_first(
            &decoder->guesses.used,
            ((const struct side_match *)(const void *)(decoder->transcript.sides.data + sides_size))
                ->reading);
}

/* Returns false if the line must wait for more of its section. */
static bool take_line(struct batch *batch, uint64_t start, uint64_t end, struct line_hits hits)
{
    struct decoder *const decoder = batch->decoder;
    const struct text_needs *const needs = decoder->needs;
    const kmpx_bytes line = {window_at(batch->stored, start), (size_t)(end - start)};
    struct verdict verdict;

    if (decoder->is_named || is_iso_2022(decoder->cut_reading)) {
        convert_line(batch, start, end, decoder->is_named ? AS_NAMED : decoder->cut_reading);
        return true;
    }
    if (!judge_line(&batch->section, line, batch->is_cut && end == batch->end, &verdict))
        return false;
    if (needs->edits && !decoder->guesses.has_opening) {
        decoder->guesses.has_opening = true;
        decoder->guesses.opening = verdict.reading;
        decoder->guesses.disguised =
            batch->is_utf8 ? disguised_reading(batch->section.bytes) : AS_UTF8;
    }
    /* The next line may then be pairs that look like ASCII. */
    if (is_iso_2022(verdict.reading) && verdict.reading < AS_ISO_2022_KR &&
        ends_line(*window_at(batch->stored, end - 1)) && ends_shifted(line))
        note_first(&decoder->guesses.disputed, verdict.reading);
    if (batch->takes_fallback)
        verdict.reading = AS_NAMED;
    if (needs->sieves)
        take_judged_line(batch, start, end, &verdict, hits);
    else
        convert_line(batch, start + verdict.utf8_size, end, verdict.reading);
    return true;
}

/* ---- The lines that matter ---- */

/* Takes the lines from `start` on, the first of which is not plain. */
static void take_lines(struct batch *batch, uint64_t start, bool may_have_shift)
{
    struct decoder *const decoder = batch->decoder;
    const struct text_needs *const needs = decoder->needs;
    const uint8_t *const bytes = window_at(batch->stored, start);
    const size_t size = (size_t)(batch->end - start);
    const enum sieve_kind kind = batch->is_utf8 ? FOR_VALID_UTF8 : FOR_ANY_BYTES;
    const bool starts_in_line = start == decoder->line_floor && decoder->is_floor_in_line;
    struct hits hits;

    decoder->is_out_of_memory |=
        !hits_begin(&hits, needs, kind, &decoder->hits[kind], (kmpx_bytes){bytes, size});
    hits.starts_in_line = starts_in_line;

    /* A match may reach into a line, or into the part of one, that has no hit of its own. */
    const bool takes_all =
        !hits.is_sifted || (!batch->is_utf8 && (needs->reads_every_line ||
                                                needs->sieves->spans_lines || may_have_shift));
    const size_t last = batch->is_cut && !batch->is_utf8 ? start_of_line(bytes, size) : size;
    bool takes_first =
        (!batch->is_utf8 && starts_in_line) || (needs->edits && !decoder->guesses.has_opening);

    for (size_t at = 0; at < size; takes_first = false) {
        const size_t mark = takes_first ? at
                            : takes_all ? at + plain_prefix(bytes + at, size - at)
                                        : min_size(next_hit(&hits, at), max_size(last, at));
        if (mark == size)
            break;

        const size_t line = at + start_of_line(bytes + at, mark - at);
        at = end_of_line(bytes, size, mark);

        const struct line_hits found = take_hits(&hits, line, at);
        if (!is_iso_2022(decoder->cut_reading) &&
            plain_prefix(bytes + line, at - line) == at - line) {
            decoder->cut_reading = AS_UTF8;
        } else if (!take_line(batch, start + line, start + at, found)) {
            decoder->done = max_offset(decoder->transcript.map.original_end, start + line);
            return;
        }
    }
    if (decoder->cut_reading == AS_UTF8)
        decoder->done = batch->end;
}

/* A word or two of ASCII is found more quickly than UTF-8 is checked, so that is tried first. */
static bool has_nothing_to_judge(struct batch *batch, uint64_t start)
{
    struct decoder *const decoder = batch->decoder;
    const struct text_needs *const needs = decoder->needs;
    const kmpx_bytes lines = {window_at(batch->stored, start), (size_t)(batch->end - start)};
    struct hits hits;

    return needs->sieves && needs->sieves->is_quick && !needs->reads_every_line && !needs->edits &&
           !needs->depends_on_encoding && !batch->is_cut && !decoder->is_floor_in_line &&
           hits_begin(&hits, needs, FOR_ANY_BYTES, &decoder->hits[FOR_ANY_BYTES], lines) &&
           hits.is_sifted && next_hit(&hits, 0) == lines.size;
}

static bool looks_legacy(struct batch *batch)
{
    return batch->is_utf8
               ? disguised_reading(batch->section.bytes) != AS_UTF8
               : weigh_section(&batch->section) && batch->section.usual.likeliest != AS_UTF8;
}

static void take_batch(struct batch *batch, bool is_section_over)
{
    struct decoder *const decoder = batch->decoder;
    const struct window *const stored = batch->stored;
    const uint8_t *const section = window_at(stored, decoder->section_start);
    const size_t size = (size_t)(batch->end - decoder->section_start);

    batch->section.bytes = (kmpx_bytes){section, size};
    batch->is_cut = size > 0 && !ends_line(section[size - 1]) &&
                    !(stored->is_last && batch->end == stored->end);
    if (decoder->done < batch->end && decoder->cut_reading == AS_UTF8)
        decoder->done +=
            plain_prefix(window_at(stored, decoder->done), (size_t)(batch->end - decoder->done));
    if (decoder->done < batch->end) {
        const uint64_t start =
            decoder->line_floor + start_of_line(window_at(stored, decoder->line_floor),
                                                (size_t)(decoder->done - decoder->line_floor));
        /* What is known to be plain need not be read again. */
        const size_t known =
            decoder->is_section_plain ? (size_t)(start - decoder->section_start) : 0;
        const bool may_have_shift =
            !decoder->is_named &&
            (is_iso_2022(decoder->cut_reading) || may_shift(section + known, size - known));

        decoder->is_section_plain = false;
        if (!may_have_shift && has_nothing_to_judge(batch, start)) {
            decoder->done = batch->end;
            return;
        }
        batch->is_utf8 = !decoder->is_named && is_section_over && !may_have_shift &&
                         decoder->cut_reading == AS_UTF8 &&
                         utf8_prefix(section + known, size - known) == size - known;
        batch->takes_fallback = is_chosen(&decoder->needs->fallback) && looks_legacy(batch);
        batch->is_utf8 &= !batch->takes_fallback;
        take_lines(batch, start, may_have_shift);
    }
    if (is_section_over && !decoder->is_section_plain && !batch->is_utf8 && !decoder->is_named &&
        decoder->needs->depends_on_encoding && decoder->guesses.met == AS_UTF8 &&
        weigh_section(&batch->section))
        decoder->guesses.met = batch->section.usual.likeliest;
}

/* No later batch looks at the bytes before this one's end, but for a character that it cut. */
static void raise_floor(const struct batch *batch)
{
    batch->decoder->line_floor = min_offset(batch->decoder->done, batch->end);
    batch->decoder->is_floor_in_line = batch->is_cut;
}

/* ---- Sections ---- */

uint64_t end_of_section(const struct window *stored, uint64_t limit, uint8_t line_end)
{
    const uint64_t from = window_back(stored, limit, MAX_SECTION_SHORTFALL);
    const uint8_t *const bytes = window_at(stored, from);
    const size_t size = (size_t)(limit - from);
    const uint8_t *const last = kmpx_memrmem(bytes, size, &line_end, 1);

    return from + (last ? (size_t)(last + 1 - bytes) : last_safe_cut(bytes, size));
}

/* Takes the start of a section whose end has yet to come. */
static void take_in_haste(struct decoder *decoder, const struct window *stored, enum haste haste)
{
    const uint8_t *const bytes = window_at(stored, decoder->line_floor);
    const size_t size = (size_t)(stored->end - decoder->line_floor);
    /* Only the lines before the last end of the kind that ends a section are sure to be in this. */
    const uint8_t *const last = kmpx_memrmem(bytes, size, &decoder->needs->line_end, 1);
    const size_t taken = haste == TAKE_EVERYTHING  ? size - unfinished_tail(bytes, size)
                         : haste == TAKE_ALL_LINES ? start_of_line(bytes, size)
                         : last                    ? (size_t)(last + 1 - bytes)
                                                   : 0;
    struct batch batch = {decoder, stored, .section.is_whole = haste > TAKE_SURE_LINES,
                          .end = decoder->line_floor + taken};

    if (batch.end > decoder->done) {
        take_batch(&batch, false);
        if (decoder->done == batch.end || haste == TAKE_EVERYTHING)
            raise_floor(&batch);
    }
    /* The plain start of an unfinished line is the same whatever follows it. */
    if (decoder->done >= batch.end && decoder->cut_reading == AS_UTF8 &&
        !decoder->needs->reads_matched_lines && !decoder->needs->reads_every_line)
        decoder->done +=
            plain_prefix(window_at(stored, decoder->done), (size_t)(stored->end - decoder->done));
}

static void decode_sections(struct decoder *decoder, const struct window *stored, enum haste haste)
{
    while (decoder->section_start < stored->end &&
           (stored->is_last || decoder->section_limit <= stored->end)) {
        const uint64_t limit = decoder->section_limit;
        struct batch batch = {decoder, stored, .section.is_whole = true,
                              .end = limit > stored->end
                                         ? stored->end
                                         : end_of_section(stored, limit, decoder->needs->line_end)};

        /* Haste may have taken more than the section turns out to have. */
        batch.end = max_offset(batch.end, decoder->line_floor);
        take_batch(&batch, true);
        raise_floor(&batch);
        decoder->section_start = decoder->line_floor;
        decoder->section_limit += SECTION_SIZE;
        decoder->is_section_plain = true;
        if (transcript_failed(&decoder->transcript))
            return;
    }
    if (haste != AWAIT_SECTION && decoder->done < stored->end)
        take_in_haste(decoder, stored, haste);
}

/* Nothing need be waited for, so a batch is whatever has come. */
static void decode_named(struct decoder *decoder, const struct window *stored)
{
    /* A sieve for a named encoding takes about as long to make as this much takes to convert. */
    enum { MIN_SIFTED_OFFSET = 1024 * 1024 };
    struct sieves *const sieves = decoder->needs->sieves;
    struct batch batch = {decoder, stored, .end = stored->end, .is_cut = !stored->is_last};

    if (sieves && decoder->done >= MIN_SIFTED_OFFSET && decoder->done < stored->end &&
        !decoder->needs->reads_every_line && !decoder->needs->edits && !sieves->spans_lines &&
        decoder->transcript.named.unit_size == 1 && sieve_for(sieves, FOR_ANY_BYTES, 0))
        take_batch(&batch, false);
    else
        convert_line(&batch, decoder->done, stored->end, AS_NAMED);
    raise_floor(&batch);
    decoder->section_start = decoder->line_floor;
    decoder->is_section_plain = true;
}

bool decode(struct decoder *decoder, const struct window *stored, enum haste haste)
{
    if (decoder->is_named)
        decode_named(decoder, stored);
    else
        decode_sections(decoder, stored, haste);
    transcript_pass(&decoder->transcript, stored, decoder->done);
    return !decoder->is_out_of_memory && !decoder->search.has_failed &&
           !transcript_failed(&decoder->transcript);
}

bool decoder_begin(struct decoder *decoder, const struct text_needs *needs,
                   const struct encoding *named, const struct window *stored, uint64_t first,
                   uint64_t from)
{
    decoder->needs = needs;
    decoder->guesses = (struct guesses){0};
    decoder->is_named = is_chosen(named);
    decoder->section_start = decoder->line_floor = decoder->done = from;
    decoder->section_limit = ((from + MAX_SECTION_SHORTFALL) / SECTION_SIZE + 1) * SECTION_SIZE;
    decoder->is_floor_in_line = from > first && !ends_line(*window_at(stored, from - 1));
    decoder->is_section_plain = true;
    decoder->cut_reading = AS_UTF8;
    decoder->is_out_of_memory = decoder->search.has_failed = false;
    transcript_begin(&decoder->transcript, first, decoder->is_named ? named : &needs->fallback);
    transcript_pass(&decoder->transcript, stored, from);
    return !is_chosen(&decoder->transcript.named) ||
           transcript_charset(&decoder->transcript, AS_NAMED);
}

bool is_shifted(const struct decoder *decoder)
{
    return decoder->is_named ? decoder->transcript.charsets[AS_NAMED]->has_shifted
                             : is_iso_2022(decoder->cut_reading);
}

void decoder_free(struct decoder *decoder)
{
    transcript_free(&decoder->transcript);
    line_search_free(&decoder->search);
    for (size_t i = 0; i < SIEVE_KINDS; i++)
        kmpx_stream_free(decoder->hits[i]);
}
