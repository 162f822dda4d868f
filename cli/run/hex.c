#include "run/hex.h"

#include <stdbool.h>

static int digit_value(uint8_t byte)
{
    if (byte >= '0' && byte <= '9')
        return byte - '0';
    if (byte >= 'a' && byte <= 'f')
        return byte - 'a' + 10;
    if (byte >= 'A' && byte <= 'F')
        return byte - 'A' + 10;
    return -1;
}

static bool is_space(uint8_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

struct hex_result decode_hex(uint8_t *text, size_t size)
{
    size_t decoded = 0;

    for (size_t at = 0; at < size;) {
        if (is_space(text[at])) {
            at++;
            continue;
        }
        if (size - at >= 2 && text[at] == '0' && (text[at + 1] == 'x' || text[at + 1] == 'X'))
            at += 2;

        int byte = 0;
        for (const size_t end = at + 2; at < end; at++) {
            if (at == size || is_space(text[at]))
                return (struct hex_result){"a byte needs two hex digits", at};
            const int digit = digit_value(text[at]);
            if (digit < 0)
                return (struct hex_result){"not a hex digit", at};
            byte = byte * 16 + digit;
        }
        text[decoded++] = (uint8_t)byte;
    }
    return (struct hex_result){.size = decoded};
}
