/* The parser of hex, against the grammar in the manual. */
#include "run/hex.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

/* Returns false if the text is not hex. It has a NUL after it. */
static bool model_decode(const uint8_t *text, const uint8_t *end, uint8_t *bytes, size_t *size)
{
    for (*size = 0; text < end;) {
        if (isspace(*text)) {
            text++;
            continue;
        }
        text += text[0] == '0' && tolower(text[1]) == 'x' ? 2 : 0;
        if (!isxdigit(text[0]) || !isxdigit(text[1]))
            return false;
        bytes[(*size)++] =
            (uint8_t)strtoul((const char[]){(char)text[0], (char)text[1], '\0'}, NULL, 16);
        text += 2;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *const text = memcpy(allocate(size, 1), data, size), *const expected =
                                                                     allocate(size, 1);
    size_t expected_size = 0;
    const bool is_hex = model_decode(text, text + size, expected, &expected_size);

    /* Now at the very end of its memory, where a read past it is caught. */
    const struct hex_result result = decode_hex(memmove(text + 1, text, size), size);
    CHECK((result.failure == NULL) == is_hex && result.size <= size);
    CHECK(!is_hex ||
          (result.size == expected_size && memcmp(text + 1, expected, expected_size) == 0));
    free(text);
    free(expected);
    return 0;
}
