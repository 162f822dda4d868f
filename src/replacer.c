/* Replacing in a stream: the input is handed back in pieces, less what could still match. */
#include "matcher.h"

#include <stdlib.h>

/* Enough matches at a time that the cost of resuming the search does not show. */
enum { REPLACER_BATCH = 64 };

struct kmpx_replacer {
    kmpx_stream stream;
    const kmpx_bytes *replacements;
    size_t replacement_count;
    kmpx_match matches[REPLACER_BATCH];
    size_t next_match, match_count;
    uint64_t passed; /* the input before this offset has been given or replaced */
    /* The held bytes are the input from `passed` up to `held_until`, and end at held[held_end].
     * There is room for twice the most that can be held, so moving them takes linear time. */
    uint64_t held_until;
    size_t held_end, held_capacity;
    uint8_t held[];
};

kmpx_status kmpx_replacer_open(const kmpx_matcher *matcher, const kmpx_bytes *replacements,
                               size_t count, kmpx_replacer **out)
{
    if (out == NULL)
        return KMPX_INVALID_ARGUMENT;
    *out = NULL;
    if (matcher == NULL || (matcher->flags & KMPX_NON_OVERLAPPING) == 0 ||
        (count != matcher->pattern_count && count != 1) || (replacements == NULL && count > 0))
        return KMPX_INVALID_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (replacements[i].data == NULL && replacements[i].size > 0)
            return KMPX_INVALID_ARGUMENT;

    const size_t longest =
        matcher->set != NULL ? matcher->set->automaton.max_depth : matcher->single.size;
    kmpx_replacer *const replacer = malloc(sizeof *replacer + 2 * longest);
    if (replacer == NULL)
        return KMPX_NO_MEMORY;
    replacer->stream.matcher = matcher;
    replacer->replacements = replacements;
    replacer->replacement_count = count;
    replacer->held_capacity = 2 * longest;
    kmpx_replacer_reset(replacer);
    *out = replacer;
    return KMPX_OK;
}

void kmpx_replacer_feed(kmpx_replacer *replacer, const void *chunk, size_t size)
{
    kmpx_stream_feed(&replacer->stream, chunk, size);
}

static size_t held_size(const kmpx_replacer *replacer)
{
    return replacer->passed < replacer->held_until
               ? (size_t)(replacer->held_until - replacer->passed)
               : 0;
}

/* Keeps what is left of a chunk that is used up. */
static void hold_rest(kmpx_replacer *replacer)
{
    const struct cursor *const chunk = &replacer->stream.cursor;
    const uint64_t end = chunk->base + chunk->size;
    const size_t kept = held_size(replacer), added = (size_t)(end - replacer->passed) - kept;
    if (replacer->held_end + added > replacer->held_capacity) {
        COUNT_WORK(kept);
        memmove(replacer->held, replacer->held + replacer->held_end - kept, kept);
        replacer->held_end = kept;
    }
    if (added > 0)
        memcpy(replacer->held + replacer->held_end, chunk->text + chunk->size - added, added);
    replacer->held_end += added;
    replacer->held_until = end;
}

/* The input from `passed` towards `end`, as far as it lies in one place. */
static kmpx_piece pass_input(kmpx_replacer *replacer, uint64_t end)
{
    const struct cursor *const chunk = &replacer->stream.cursor;
    const uint64_t start = replacer->passed;
    const size_t held = held_size(replacer);
    const uint8_t *const data = held > 0 ? replacer->held + replacer->held_end - held
                                         : chunk->text + (size_t)(start - chunk->base);
    replacer->passed = held > 0 && end > replacer->held_until ? replacer->held_until : end;
    return (kmpx_piece){
        {data, (size_t)(replacer->passed - start)}, false, {start, replacer->passed, 0}};
}

bool kmpx_replacer_next(kmpx_replacer *replacer, kmpx_piece *piece)
{
    kmpx_stream *const stream = &replacer->stream;
    if (replacer->next_match == replacer->match_count) {
        replacer->match_count = kmpx_stream_next(stream, replacer->matches, REPLACER_BATCH);
        replacer->next_match = 0;
    }
    const kmpx_match *const match =
        replacer->match_count > 0 ? &replacer->matches[replacer->next_match] : NULL;
    const uint64_t unmatched_until =
        match != NULL ? match->start
                      : stream->cursor.base + stream->cursor.size - kmpx_stream_pending(stream);

    if (replacer->passed < unmatched_until) {
        *piece = pass_input(replacer, unmatched_until);
        return true;
    }
    if (match == NULL) {
        hold_rest(replacer);
        return false;
    }
    const size_t index = replacer->replacement_count > 1 ? match->pattern : 0;
    *piece = (kmpx_piece){replacer->replacements[index], true, *match};
    replacer->passed = match->end;
    replacer->next_match++;
    return true;
}

void kmpx_replacer_finish(kmpx_replacer *replacer)
{
    kmpx_stream_finish(&replacer->stream);
}

void kmpx_replacer_reset(kmpx_replacer *replacer)
{
    kmpx_stream_reset(&replacer->stream);
    replacer->next_match = replacer->match_count = replacer->held_end = 0;
    replacer->passed = replacer->held_until = 0;
}

void kmpx_replacer_free(kmpx_replacer *replacer)
{
    free(replacer);
}
