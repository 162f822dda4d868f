/* What a user is told when an input's encoding is in doubt. */
#ifndef CLI_FILES_INPUT_NOTE_H
#define CLI_FILES_INPUT_NOTE_H

#include "files/input.h"

/* Whether a match of a pattern in ASCII could have been dropped for starting inside a character.
 * `openings` marks the ASCII bytes that a pattern begins with. */
bool hides_opening(const struct input *input, const bool *openings);

/* Whether a guess could change which matches there are. `openings` is as above. */
bool guess_matters(const struct input *input, const bool *openings);

/* Appends a line for standard error if there is a doubt. A guess gets one only if it `matters`. */
void put_encoding_note(struct buffer *out, const struct input *input, bool matters);

#endif
