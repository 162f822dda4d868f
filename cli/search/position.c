#include "search/position.h"

#include "support/character.h"

#include <string.h>

/* Between dense matches, a plain loop is done before a vector search has started. */
enum { MIN_VECTOR_SIZE = 16 };

struct position position_at_start(const kmpx_matcher *line_feed, bool tracks_column)
{
    return (struct position){line_feed, tracks_column, .line = 1, .column = 1};
}

static uint64_t count_line_feeds(const kmpx_matcher *line_feed, const uint8_t *text, size_t size)
{
    uint64_t count = 0;

    if (size >= MIN_VECTOR_SIZE)
        return kmpx_count(line_feed, text, size);
    for (size_t i = 0; i < size; i++)
        count += text[i] == '\n';
    return count;
}

static unsigned continuations_after(uint8_t lead)
{
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    return 1U + (lead >= 0xe0) + (lead >= 0xf0);
}

static bool is_ascii_word(const uint8_t *text)
{
    uint64_t word = 0;

    memcpy(&word, text, sizeof word);
    return (word & UINT64_C(0x8080808080808080)) == 0;
}

/* Every byte begins a character, unless it continues one that lacks it. */
static void pass_characters(struct position *position, const uint8_t *text, size_t size)
{
    uint64_t column = position->column;
    unsigned continuations = position->continuations;

    for (size_t at = 0; at < size;) {
        if (continuations > 0 && is_continuation_byte(text[at])) {
            continuations--;
            at++;
        } else if (size - at >= sizeof(uint64_t) && is_ascii_word(text + at)) {
            continuations = 0;
            column += sizeof(uint64_t);
            at += sizeof(uint64_t);
        } else {
            continuations = continuations_after(text[at]);
            column++;
            at++;
        }
    }
    position->column = column;
    position->continuations = continuations;
}

void position_advance(struct position *position, const struct window *window, uint64_t offset)
{
    const uint8_t *const text = window_at(window, position->offset);
    const size_t size = (size_t)(offset - position->offset);
    const uint64_t line_feeds = count_line_feeds(position->line_feed, text, size);
    size_t line_start = 0;

    position->offset = offset;
    position->line += line_feeds;
    if (!position->tracks_column)
        return;
    if (line_feeds > 0) {
        line_start = size;
        while (text[line_start - 1] != '\n')
            line_start--;
        position->column = 1;
        position->continuations = 0;
    }
    pass_characters(position, text + line_start, size - line_start);
}
