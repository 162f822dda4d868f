#include "display/digits.h"

enum { MAX_DECIMAL_WIDTH = 20 };

static const char hex_digits[] = "0123456789abcdef";

size_t decimal_width(uint64_t value)
{
    size_t width = 1;

    for (uint64_t bound = 10; width < MAX_DECIMAL_WIDTH && value >= bound; bound *= 10)
        width++;
    return width;
}

void put_decimal(struct buffer *out, uint64_t value)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";

    if (!buffer_reserve(out, MAX_DECIMAL_WIDTH))
        return;
    out->size += decimal_width(value);

    uint8_t *digits = out->data + out->size;
    for (; value >= 100; value /= 100) {
        digits -= 2;
        memcpy(digits, &pairs[2 * (value % 100)], 2);
    }
    if (value >= 10)
        memcpy(digits - 2, &pairs[2 * value], 2);
    else
        digits[-1] = (uint8_t)('0' + value);
}

size_t hex_width(uint64_t value)
{
    size_t width = 1;

    while ((value >>= 4) != 0)
        width++;
    return width;
}

void put_hex_number(struct buffer *out, uint64_t value, size_t min_width)
{
    size_t width = hex_width(value);

    put_repeated(out, '0', excess(min_width, width));
    while (width-- > 0)
        put_byte(out, (uint8_t)hex_digits[(value >> (4 * width)) & 0xf]);
}

void put_hex_bytes(struct buffer *out, const uint8_t *bytes, size_t size)
{
    if (!buffer_reserve(out, 2 * size))
        return;

    uint8_t *const digits = out->data + out->size;
    for (size_t i = 0; i < size; i++) {
        digits[2 * i] = (uint8_t)hex_digits[bytes[i] >> 4];
        digits[2 * i + 1] = (uint8_t)hex_digits[bytes[i] & 0xf];
    }
    out->size += 2 * size;
}
