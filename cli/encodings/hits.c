#include "encodings/hits.h"

#include "text/shared.h"

bool hits_begin(struct hits *hits, const struct text_needs *needs, enum sieve_kind kind,
                kmpx_stream **stream, kmpx_bytes lines)
{
    struct sieves *const sieves = needs->sieves;

    hits->sieve = sieves ? sieve_for(sieves, kind, lines.size) : NULL;
    /* With no patterns, valid UTF-8 has nothing to be judged for. */
    hits->is_sifted = sieves ? hits->sieve != NULL : kind == FOR_VALID_UTF8;
    hits->starts_in_line = false;
    hits->stream = NULL;
    hits->bytes = lines.data;
    hits->size = lines.size;
    hits->has_patterns_beyond_ascii = sieves && !sieves->is_ascii;
    hits->wants_words = sieves && matcher_flags(sieves->matcher) & KMPX_TEXT_WORDS;
    hits->wants_every_hit = needs->reads_matched_lines || hits->wants_words;
    hits->next = hits->count = 0;
    if (!hits->sieve || !hits->sieve->keys)
        return true;
    if (!*stream && kmpx_stream_open(hits->sieve->keys, stream) != KMPX_OK)
        return false;
    hits->stream = *stream;
    kmpx_stream_reset(hits->stream);
    kmpx_stream_feed(hits->stream, lines.data, lines.size);
    return true;
}

static const kmpx_match *peek_hit(struct hits *hits)
{
    if (hits->next == hits->count && hits->stream) {
        hits->next = 0;
        hits->count =
            kmpx_stream_next(hits->stream, hits->batch, sizeof hits->batch / sizeof *hits->batch);
        hits->stream = hits->count > 0 ? hits->stream : NULL;
    }
    return hits->next < hits->count ? &hits->batch[hits->next] : NULL;
}

static bool is_of_ascii(const struct hits *hits, const kmpx_match *hit)
{
    return hits->sieve->readings[hit->pattern] == EVERY_READING;
}

/* Only a byte from '0' on, just after a byte beyond ASCII, can be part of another character. */
static bool may_be_inside_character(const struct hits *hits, const kmpx_match *hit)
{
    return hits->bytes[hit->start] >= '0' &&
           (hit->start == 0 ? hits->starts_in_line : hits->bytes[hit->start - 1] > INT8_MAX);
}

size_t next_hit(struct hits *hits, size_t from)
{
    for (const kmpx_match *hit = NULL; (hit = peek_hit(hits)) != NULL; hits->next++) {
        if (hit->start >= from && (hits->wants_every_hit || !is_of_ascii(hits, hit) ||
                                   may_be_inside_character(hits, hit)))
            return (size_t)hit->start;
    }
    return hits->size;
}

struct line_hits take_hits(struct hits *hits, size_t start, size_t end)
{
    const reading_set any = hits->has_patterns_beyond_ascii ? EVERY_READING : 0;
    struct line_hits found = {hits->is_sifted ? 0 : any, !hits->is_sifted};

    for (const kmpx_match *hit = NULL; (hit = peek_hit(hits)) != NULL && hit->start < end;
         hits->next++) {
        if (hit->start < start)
            continue;
        if (is_of_ascii(hits, hit))
            found.has_exposed_ascii |= hits->wants_words || may_be_inside_character(hits, hit);
        else
            found.readings |= hits->sieve->readings[hit->pattern];
    }
    return found;
}
