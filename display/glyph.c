#include "display/glyph.h"

#include <utf8proc.h>

bool is_graphic(uint32_t number)
{
    const utf8proc_category_t category =
        number <= 0x10ffff ? utf8proc_category((int32_t)number) : UTF8PROC_CATEGORY_CN;

    return category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_CC &&
           category != UTF8PROC_CATEGORY_CS && category != UTF8PROC_CATEGORY_CO;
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
