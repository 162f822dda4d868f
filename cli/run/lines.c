#include "run/lines.h"

#include "text/base/character.h"

struct lines split_lines(const struct buffer *text)
{
    const size_t mark = starts_with_utf8_mark(text->data, text->size) ? UTF8_MARK_SIZE : 0;

    return (struct lines){text->data + mark, text->data + text->size,
                          memchr(text->data, '\n', text->size) ? '\n' : '\r', .number = 0};
}

bool take_list_line(struct lines *lines, uint8_t **line, size_t *size)
{
    for (*size = 0; *size == 0 && lines->next < lines->end; lines->number++) {
        uint8_t *const found =
            memchr(lines->next, lines->separator, (size_t)(lines->end - lines->next));

        *line = lines->next;
        *size = (size_t)((found ? found : lines->end) - *line);
        lines->next = found ? found + 1 : lines->end;
        if (!lines->keeps_returns && *size > 0 && (*line)[*size - 1] == '\r')
            --*size;
    }
    return *size > 0;
}
