/*
 * A sieve finds, in stored bytes, every line that could hold a match once it is decoded. It has a
 * piece of each spelling in all the ways that the encoding can store it. Its hits may be false, or
 * lie inside characters: the line is decoded and searched as usual.
 */
#ifndef CLI_FILES_ENCODINGS_SIEVE_H
#define CLI_FILES_ENCODINGS_SIEVE_H

#include "files/encodings/encoding.h"
#include "text/matcher.h"

/*
 * Returns null if every line must be decoded: if a match can span lines, if the encoding has a
 * state or is not built on ASCII, or if memory ran out. `passes_utf8` is as in the decoder.
 */
kmpx_matcher *compile_sieve(const kmpx_text_matcher *matcher, const struct encoding *encoding,
                            bool passes_utf8);

#endif
