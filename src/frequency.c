#include "frequency.h"

#include <string.h>

uint32_t kmpx_usual_per_mille(uint8_t byte)
{
    static const uint8_t letters[26] = {55, 11, 24, 27, 85, 16, 14, 25, 52, 2,  6, 30, 19,
                                        50, 50, 18, 1,  48, 48, 60, 22, 8,  10, 3, 11, 2};
    if (byte >= 'a' && byte <= 'z')
        return letters[byte - 'a'];
    if (byte >= 'A' && byte <= 'Z')
        return 2U + letters[byte - 'A'] / 10U;
    if (byte == ' ' || byte == 0)
        return 150;
    if (byte == 0xd0 || byte == 0xd1 || (byte >= 0xe0 && byte <= 0xe9) || byte == 0xff)
        return 60; /* the UTF-8 lead bytes of common scripts; padding */
    if (strchr("\n\t,._-0", byte) != NULL)
        return 25;
    return byte < ' ' || byte >= 0xc0 ? 3 : 8;
}
