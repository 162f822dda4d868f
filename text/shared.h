/*
 * What the text library shares with the command and the Python package, beyond <kmpx_text.h>. They
 * include only this and the headers in text/base/. None of it is public or exported.
 */
#ifndef TEXT_SHARED_H
#define TEXT_SHARED_H

#include "text/base/string_list.h"
#include "text/base/unicode.h"

#include <kmpx_text.h>

/* ---- Compiling ---- */

/* What the command adds to its patterns. Any may be null. A list has an entry for every pattern. */
struct spelling_extras {
    const struct strings *aliases; /* A further form of the pattern, or an empty string. */
    const bool *are_wide;          /* The pattern is UTF-16LE, and so are its neighbours. */
    word_test *is_word;
};

/* kmpx_text_compile() with extras. With wide patterns, ask matcher_broken_limit() afterwards. */
kmpx_status compile_text(const kmpx_bytes *patterns, size_t count, unsigned flags,
                         const struct spelling_extras *extras, kmpx_text_matcher **out);

/* Up to this many matches ending at one place, it is quicker to list them than to avoid it. */
enum { MAX_LISTED_NESTING = 16 };

/* Each match of a wide pattern is compared again if case is ignored, so its size is bounded. */
enum { MAX_CHECKED_WIDE_SIZE = 512 };

enum wide_limit {
    NO_WIDE_LIMIT,
    WIDE_NESTING_LIMIT, /* MAX_LISTED_NESTING */
    WIDE_SIZE_LIMIT     /* MAX_CHECKED_WIDE_SIZE */
};

/* Wide matches may be checked one by one, which takes linear time only within these limits. */
enum wide_limit matcher_broken_limit(const kmpx_text_matcher *matcher);

/* ---- What a matcher is like ---- */

/* The flags as they apply: with those that they imply, and less those that KMPX_TEXT_BYTES voids.
 */
unsigned matcher_flags(const kmpx_text_matcher *matcher);

/* Whether a match can hide a later one: overlaps are forbidden, and could occur. */
bool matcher_drops_overlaps(const kmpx_text_matcher *matcher);

/* Whether listing all matches could cost far more than reading the text. */
bool matcher_nests_deeply(const kmpx_text_matcher *matcher);

/* Whether ignoring case lets a character beyond ASCII match another, as the Kelvin sign does k. */
bool matcher_folds_beyond_ascii(const kmpx_text_matcher *matcher);

/* The strings that count as occurrences, with those of each pattern together. If case is ignored
 * they are folded. They last as long as the matcher. */
const struct strings *matcher_spellings(const kmpx_text_matcher *matcher);

/* The spellings as a matcher of the core, which the text matcher owns. It folds only ASCII and does
 * not look at the edges of words or characters. If those count, it may give overlapping matches. */
const kmpx_matcher *matcher_of_spellings(const kmpx_text_matcher *matcher);

/* ---- Streams ---- */

/* The byte at which the last match ended, if that bears on which later matches count; else 0. */
uint64_t stream_taken_until(const kmpx_text_stream *stream);

/* Until the stream is reset, what is not ASCII is not UTF-8 either, and so has no case. */
void stream_stop_folding(kmpx_text_stream *stream);

/* Until the stream is reset, offsets count bytes whatever the flags. Call it before any chunk. */
void stream_use_byte_offsets(kmpx_text_stream *stream);

/* Searches on to a match of any place in the order, and says whether the chunk had one. */
kmpx_status stream_find_any(kmpx_text_stream *stream, bool *found);

/* ---- Spellings without a matcher, for comparing whole strings ---- */

/* The spellings of some patterns. It never changes, so threads may share it. */
struct lexicon;

/* Takes the flags for case and for other spellings. Returns null if memory ran out. */
struct lexicon *lexicon_create(const kmpx_bytes *patterns, size_t count, unsigned flags,
                               const struct spelling_extras *extras);

/* Folded if case is ignored. They last as long as the lexicon. */
const struct strings *lexicon_spellings(const struct lexicon *lexicon);

/* Appends text with its case folded as that of the spellings is. */
void lexicon_put_folded(const struct lexicon *lexicon, struct buffer *out, kmpx_bytes text);

/* Null is allowed. */
void lexicon_free(struct lexicon *lexicon);

/* Appends the text with CRLF for each bare line feed from index `from` on. */
void put_with_crlf(struct buffer *out, kmpx_bytes text, size_t from);

#endif
