/* A match among the bytes around it, in rows of hex and ASCII. */
#ifndef CLI_FIND_HEX_DUMP_H
#define CLI_FIND_HEX_DUMP_H

#include "find/printer.h"

/* The most bytes that a dump shows on each side of a match. */
size_t hex_dump_reach(const struct style *style);

/* `input_size`, if it is known, gives all the addresses in one input the same width. */
void put_hex_dump(struct buffer *out, const struct style *style, const struct window *window,
                  const kmpx_match *match, uint64_t input_size);

#endif
