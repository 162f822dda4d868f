#include "search/words.h"

#include "support/character.h"
#include "support/unicode.h"

static bool is_word_byte(uint8_t byte)
{
    return byte <= INT8_MAX && is_word_character(byte);
}

/* Beside a wide string in a binary lie any bytes, and half of all pairs would be an ideograph. */
static bool is_word_unit(const uint8_t *bytes)
{
    const uint32_t unit = load_unit(bytes, 2, false);

    return unit < 0x700 && is_word_character((int32_t)unit);
}

bool is_after_word(const struct window *window, uint64_t offset, enum word_unit unit)
{
    const uint8_t *const end = window_at(window, offset);
    const size_t size = (size_t)(offset - window_back(window, offset, MAX_CHARACTER_SIZE));

    if (unit == WORD_OF_UTF16LE)
        return size >= 2 && is_word_unit(end - 2);
    if (size == 0)
        return false;
    if (unit == WORD_OF_BYTES || end[-1] <= INT8_MAX)
        return is_word_byte(end[-1]);
    return is_word_character(last_character(end - size, size).code_point);
}

bool is_before_word(const struct window *window, uint64_t offset, enum word_unit unit)
{
    const uint8_t *const start = window_at(window, offset);
    const size_t size = (size_t)(window_ahead(window, offset, MAX_CHARACTER_SIZE) - offset);

    if (unit == WORD_OF_UTF16LE)
        return size >= 2 && is_word_unit(start);
    if (size == 0)
        return false;
    if (unit == WORD_OF_BYTES || start[0] <= INT8_MAX)
        return is_word_byte(start[0]);
    return is_word_character(first_character(start, size).code_point);
}
