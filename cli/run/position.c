#include "run/position.h"

#include "text/base/utf8.h"

/* Between dense matches, a plain loop is done before a vector search has started. */
enum { MIN_VECTOR_SIZE = 16 };

static uint64_t count_line_ends(const struct position_needs *needs, const uint8_t *text,
                                size_t size)
{
    uint64_t count = 0;

    if (size >= MIN_VECTOR_SIZE)
        return kmpx_count(needs->line_finder, text, size);
    for (size_t i = 0; i < size; i++)
        count += text[i] == needs->line_end;
    return count;
}

void position_advance(struct position *position, const struct window *window, uint64_t offset,
                      const struct position_needs *needs)
{
    if (offset <= position->offset)
        return;

    const uint8_t *const text = window_at(window, position->offset);
    const size_t size = (size_t)(offset - position->offset);
    const uint64_t line_ends = needs->line ? count_line_ends(needs, text, size) : 0;
    size_t line_start = 0;

    position->offset = offset;
    position->lines += line_ends;
    if (!needs->column && !needs->characters)
        return;
    if (line_ends > 0) {
        line_start = size;
        while (text[line_start - 1] != needs->line_end)
            line_start--;
        if (needs->characters)
            position->characters += count_characters(text, line_start, &position->continuations);
        position->column = position->continuations = 0;
    }

    const uint64_t characters =
        count_characters(text + line_start, size - line_start, &position->continuations);
    position->column += characters;
    position->characters += characters;
}

void position_pass_nuls(struct position *position, uint64_t count,
                        const struct position_needs *needs)
{
    position->characters += count;
    *(needs->line_end == '\0' ? &position->lines : &position->column) += count;
}

struct position position_within(const struct window *window, uint64_t offset)
{
    const uint64_t from = window_back(window, offset, MAX_CHARACTER_SIZE - 1);
    struct position position = {.offset = offset};

    count_characters(window_at(window, from), (size_t)(offset - from), &position.continuations);
    return position;
}

void position_append(struct position *position, const struct position *stretch)
{
    position->offset = stretch->offset;
    position->lines += stretch->lines;
    position->characters += stretch->characters;
    position->column = stretch->column + (stretch->lines == 0 ? position->column : 0);
    position->continuations = stretch->continuations;
}
