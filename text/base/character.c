#include "text/base/character.h"

#include <utf8proc.h>

struct character first_character(const uint8_t *text, size_t size)
{
    utf8proc_int32_t code_point = INVALID_CODE_POINT;
    const utf8proc_ssize_t used =
        utf8proc_iterate(text, (utf8proc_ssize_t)min_size(size, MAX_CHARACTER_SIZE), &code_point);

    if (used <= 0)
        return (struct character){INVALID_CODE_POINT, 1};
    return (struct character){code_point, (size_t)used};
}

struct character last_character(const uint8_t *text, size_t size)
{
    size_t tail = 1;

    while (tail < min_size(size, MAX_CHARACTER_SIZE) && is_continuation_byte(text[size - tail]))
        tail++;

    const struct character last = first_character(text + size - tail, tail);
    return last.size == tail ? last : (struct character){INVALID_CODE_POINT, 1};
}
