#include "support/number.h"

bool parse_decimal(const char *text, uint64_t max, uint64_t *value)
{
    uint64_t number = 0;

    do {
        if (*text < '0' || *text > '9')
            return false;
        const uint64_t digit = (uint64_t)(*text - '0');
        if (digit > max || number > (max - digit) / 10)
            return false;
        number = number * 10 + digit;
    } while (*++text != '\0');
    *value = number;
    return true;
}

bool parse_size(const char **text, uint64_t *value)
{
    static const char units[] = "KkMmGgTt";
    char digits[sizeof "18446744073709551615"] = "";
    const size_t count = strspn(*text, "0123456789");
    const char *const unit = (*text)[count] ? strchr(units, (*text)[count]) : NULL;
    const size_t shift = unit ? 10 * ((size_t)(unit - units) / 2 + 1) : 0;

    if (count >= sizeof digits)
        return false;
    memcpy(digits, *text, count);
    *text += count + (unit != NULL);
    if (!parse_decimal(digits, (uint64_t)INT64_MAX >> shift, value))
        return false;
    *value <<= shift;
    return true;
}

struct quantity as_bytes(double bytes)
{
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB"};
    size_t unit = 0;

    for (; bytes >= 1000 && unit + 1 < sizeof units / sizeof *units; unit++)
        bytes /= 1000;
    return (struct quantity){bytes, units[unit]};
}
