/* Any bytes as one line of valid UTF-8 that is safe to print. */
#ifndef CLI_SUPPORT_ESCAPE_H
#define CLI_SUPPORT_ESCAPE_H

#include "display/glyph.h"
#include "text/base/buffer.h"
#include "text/base/character.h"

enum escape_mode {
    ESCAPE_FOR_PIPE,    /* Controls and invalid bytes become \n, \r, \t or \xNN. */
    ESCAPE_FOR_TERMINAL /* So do the characters that disturb a line's layout. */
};

void put_escaped(struct buffer *out, const uint8_t *text, size_t size, enum escape_mode mode);
void put_escaped_string(struct buffer *out, const char *string, enum escape_mode mode);

/* The columns that a character takes once it is escaped for a terminal. */
size_t escaped_width(struct character character);

#endif
