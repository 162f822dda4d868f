/* Within an input: sets its decoder up for its encoding and for the patterns. */
#ifndef CLI_FILES_INPUT_DECODING_H
#define CLI_FILES_INPUT_DECODING_H

#include "files/input.h"

/* Goes on from `offset` in the encoding that the input now has. */
bool begin_decoding(struct input *input, uint64_t offset);

/* The same, from where a decoder that has begun now stands. */
bool change_decoding(struct input *input);

/* Lets the decoder pass over lines without a match, once that pays. The encoding is final. */
void offer_sieve(struct input *input);

#endif
