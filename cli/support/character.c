#include "support/character.h"

#include "support/number.h"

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

bool is_control(int32_t code_point)
{
    return (code_point >= 0 && code_point < ' ') || (code_point >= 0x7f && code_point <= 0x9f);
}

bool disturbs_layout(int32_t code_point)
{
    /* The line and paragraph separators with the embeddings and overrides, then the isolates. */
    return (code_point >= 0x2028 && code_point <= 0x202e) ||
           (code_point >= 0x2066 && code_point <= 0x2069);
}

size_t code_point_width(int32_t code_point)
{
    /* utf8proc gives no width to spacing marks, such as Indic vowel signs; terminals give one. */
    if (utf8proc_category(code_point) == UTF8PROC_CATEGORY_MC)
        return 1;
    return (size_t)utf8proc_charwidth(code_point);
}
