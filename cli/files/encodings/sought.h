/*
 * What a search looks for, as an input needs to know it. Each part is worked out when a file first
 * calls for it, so that plain UTF-8 pays nothing. All threads share it.
 */
#ifndef CLI_FILES_ENCODINGS_SOUGHT_H
#define CLI_FILES_ENCODINGS_SOUGHT_H

#include "files/encodings/clues.h"
#include "files/encodings/respellings.h"
#include "text/matcher.h"

struct sought;

/* The patterns and their matcher must outlive it. Returns null if memory ran out. */
struct sought *sought_create(const struct strings *patterns, const kmpx_text_matcher *matcher);

/* Null is allowed. */
void sought_free(struct sought *sought);

/* Null is allowed, and seeks nothing. */
bool seeks_beyond_ascii(const struct sought *sought);

/* These two return null if memory ran out. */
const struct clues *sought_clues(struct sought *sought);
const struct respellings *sought_respellings(struct sought *sought,
                                             const struct encoding *encoding);

/* As compile_sieve(). `passes_utf8` is the same in every call for an encoding. */
const kmpx_matcher *sought_sieve(struct sought *sought, const struct encoding *encoding,
                                 bool passes_utf8);

#endif
