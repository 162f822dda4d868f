#ifndef CLI_RUN_HEX_H
#define CLI_RUN_HEX_H

#include <stddef.h>
#include <stdint.h>

struct hex_result {
    const char *failure; /* Why the text is not hex, or null. */
    size_t size;         /* The bytes decoded, or on failure the offset of the fault. */
};

/*
 * Decodes pairs of hex digits in place. White space and a prefix 0x may come before any pair, but
 * not inside one: "0x1 0x2" is refused, not taken for the one byte 0x12.
 */
struct hex_result decode_hex(uint8_t *text, size_t size);

#endif
