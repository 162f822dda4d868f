/* uchardet, loaded when it is first needed: it brings the C++ runtime, which slows every start. */
#ifndef CLI_FILES_ENCODINGS_GUESSER_H
#define CLI_FILES_ENCODINGS_GUESSER_H

#include <stddef.h>
#include <stdint.h>

/* Writes uchardet's name for the sample's encoding, or an empty one if it cannot tell or be had.
 * The first call that finds it missing says so on standard error. */
void name_encoding(const uint8_t *sample, size_t size, char *name, size_t capacity);

#endif
