/* What a user is told when an input's encoding was guessed. */
#ifndef CLI_FILES_ENCODING_NOTE_H
#define CLI_FILES_ENCODING_NOTE_H

#include "files/input.h"

/* The guess that may have changed which matches an input has, or AS_UTF8 if there is none. */
enum reading telling_guess(const struct input *input);

/* Appends a line for standard error, unless the reading is no guess and nothing else is amiss. */
void put_encoding_note(struct buffer *out, const struct input *input, enum reading reading);

#endif
