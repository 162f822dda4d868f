#include "encodings/line_search.h"

#include "encodings/bytes.h"
#include "encodings/sieve.h"
#include "text/base/utf8.h"

#include <stdlib.h>

/* Returns false if the line cannot be read so. */
static bool begin_search(struct line_search *search, const struct line_query *query,
                         enum reading reading)
{
    struct transcript *const transcript = &search->transcript;

    search->has_failed |=
        !search->stream && kmpx_text_stream_open(query->matcher, &search->stream) != KMPX_OK;
    if (search->has_failed || (reading != AS_UTF8 && !transcript_charset(transcript, reading)))
        return false;
    transcript_begin(transcript, query->start, &utf8_encoding);
    transcript_pass(transcript, query->stored,
                    reading == AS_UTF8 ? query->end : query->start + query->utf8_size);
    if (reading != AS_UTF8)
        transcript_convert(transcript, query->stored, query->end, reading, false);
    search->has_failed |= transcript_failed(transcript);
    if (search->has_failed)
        return false;
    transcript_show(transcript, query->stored, &search->text);
    kmpx_text_stream_reset(search->stream);
    kmpx_text_stream_feed(search->stream, search->text.data,
                          (size_t)(search->text.end - search->text.start));
    kmpx_text_stream_finish(search->stream);
    return true;
}

/* Sets all but the side's start and its excerpt. Its match lies in `search->text`. */
static bool next_match(struct line_search *search, struct side_match *found)
{
    size_t count = 0;

    search->has_failed |=
        kmpx_text_stream_next(search->stream, &found->match, 1, &count) != KMPX_OK;
    if (count == 0)
        return false;
    found->match.start += search->text.start;
    found->match.end += search->text.start;
    found->stored_start = stored_start(&search->text, found->match.start);
    found->stored_end = stored_end(&search->text, found->match.end);
    return true;
}

static bool is_whole_line(const struct window *text, const kmpx_match *match)
{
    uint64_t end = text->end;

    end -= end > match->end && ends_line(*window_at(text, end - 1));
    end -= end > match->end && *window_at(text, end - 1) == '\r';
    return match->start == text->start && match->end == end;
}

enum standard { ANY_MATCH, MATCH_BEYOND_ASCII, TELLING_MATCH };

static bool next_match_of(struct line_search *search, const struct line_query *query,
                          enum standard standard, struct side_match *found)
{
    while (next_match(search, found)) {
        const kmpx_bytes text = matched_text(&search->text, &found->match);

        if ((!query->wants_whole_line || is_whole_line(&search->text, &found->match)) &&
            (standard == TELLING_MATCH ? is_telling(text)
                                       : standard == ANY_MATCH || !is_ascii(text.data, text.size)))
            return true;
    }
    return false;
}

static enum standard standard_for(const struct line_query *query, enum reading reading)
{
    return query->trusted & only(reading) ? MATCH_BEYOND_ASCII : TELLING_MATCH;
}

enum reading reading_with_match(struct line_search *search, const struct line_query *query,
                                reading_set others)
{
    struct side_match found;

    /* UTF-8 is neither left nor taken up while the likeliest reading has any match at all. */
    if (begin_search(search, query, query->likeliest) &&
        next_match_of(search, query,
                      query->likeliest == AS_UTF8 || others == only(AS_UTF8) ? ANY_MATCH
                                                                             : MATCH_BEYOND_ASCII,
                      &found))
        return query->likeliest;
    while (others) {
        const enum reading reading = take_reading(&others);

        if (begin_search(search, query, reading) &&
            next_match_of(search, query, standard_for(query, reading), &found))
            return reading;
    }
    return query->likeliest;
}

static int by_place(const void *left, const void *right)
{
    const struct side_match *const a = left, *const b = right;

    if (a->stored_start != b->stored_start)
        return a->stored_start < b->stored_start ? -1 : 1;
    return a->match.pattern < b->match.pattern ? -1 : a->match.pattern > b->match.pattern;
}

static void keep_excerpt(struct line_search *search, struct side_match *side, size_t context)
{
    const struct window *const line = &search->text;
    struct window *const excerpt = &side->excerpt;

    *excerpt = (struct window){.start = window_back(line, side->match.start, context),
                               .end = window_ahead(line, side->match.end, context),
                               .first = line->start,
                               .is_last = true};

    const size_t size = (size_t)(excerpt->end - excerpt->start);
    uint8_t *const bytes = malloc(size);
    excerpt->data = bytes ? memcpy(bytes, window_at(line, excerpt->start), size) : NULL;
    search->has_failed |= !bytes;
}

/* Adds the reading's matches to those that are known, which stay sorted. With `text`, it also gives
 * that the new ones. */
static void learn_matches(struct line_search *search, const struct line_query *query,
                          enum reading reading, size_t context, struct transcript *text)
{
    struct buffer *const known = &search->known;
    const size_t known_count = known->size / sizeof(struct side_match);
    const enum standard standard = text ? standard_for(query, reading) : MATCH_BEYOND_ASCII;
    struct side_match side;
    struct window window;

    if (!begin_search(search, query, reading))
        return;
    while (next_match_of(search, query, standard, &side)) {
        if (known_count > 0 && bsearch(&side, known->data, known_count, sizeof side, by_place))
            continue;
        put_bytes(known, &side, sizeof side);
        if (!text || !buffer_reserve(&text->sides, sizeof side))
            continue;
        transcript_show(text, query->stored, &window);
        side.start = max_offset(text_offset(&window, side.stored_start), window.start);
        side.reading = reading;
        keep_excerpt(search, &side, context);
        if (side.excerpt.data)
            put_bytes(&text->sides, &side, sizeof side);
    }
    if (known_count > 0)
        qsort(known->data, known->size / sizeof side, sizeof side, by_place);
    search->has_failed |= known->failed;
}

/* Whether the line that is being searched reads just as the end of `text` does. Related encodings
 * mostly agree, and listing all matches twice would be slow. */
static bool reads_alike(const struct line_search *search, const struct line_query *query,
                        const struct transcript *text)
{
    const size_t size = (size_t)(search->text.end - search->text.start);
    struct window window;

    transcript_show(text, query->stored, &window);
    return window.end - window.start >= size &&
           stored_start(&window, window.end - size) == query->start &&
           memcmp(window_at(&window, window.end - size), search->text.data, size) == 0;
}

void add_side_matches(struct line_search *search, const struct line_query *query,
                      reading_set others, size_t context, struct transcript *text)
{
    const size_t old_size = text->sides.size;
    struct side_match side;

    search->known.size = 0;
    for (bool knows_likeliest = false; others;) {
        const enum reading reading = take_reading(&others);

        if (!begin_search(search, query, reading) || reads_alike(search, query, text) ||
            !next_match_of(search, query, standard_for(query, reading), &side))
            continue;
        if (!knows_likeliest)
            learn_matches(search, query, query->likeliest, 0, NULL);
        knows_likeliest = true;
        learn_matches(search, query, reading, context, text);
    }
    if (text->sides.size > old_size)
        qsort(text->sides.data + old_size, (text->sides.size - old_size) / sizeof side, sizeof side,
              by_place);
}

/* Equal for readings whose matches lie at the same stored bytes. */
static uint64_t hash_of_matches(struct line_search *search)
{
    uint64_t hash = 0;

    for (struct side_match found; next_match(search, &found);) {
        const uint64_t parts[] = {found.stored_start, found.stored_end, found.match.pattern};

        for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
            hash = (hash ^ hash >> 32 ^ (parts[i] + 1)) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return hash;
}

bool readings_disagree(struct line_search *search, const struct line_query *query,
                       reading_set others)
{
    if (!others || !begin_search(search, query, query->likeliest))
        return false;
    for (const uint64_t expected = hash_of_matches(search); others;) {
        if (begin_search(search, query, take_reading(&others)) &&
            hash_of_matches(search) != expected)
            return true;
    }
    return false;
}

void line_search_free(struct line_search *search)
{
    kmpx_text_stream_free(search->stream);
    transcript_free(&search->transcript);
    buffer_free(&search->known);
}
