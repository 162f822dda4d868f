/*
 * kmpx_text: search in UTF-8 as people mean it, in linear time.
 *
 * This adds to <kmpx.h> what depends on characters: case in any alphabet, whole words, the other
 * spellings of a pattern, and offsets in characters. Each is chosen by a flag. Matches come ordered
 * by start, then by pattern index.
 *
 * The text may hold any bytes. One that is not valid UTF-8 matches nothing, has no case, and is no
 * part of a word. The library does no input or output and starts no thread, and no byte outside a
 * caller's buffer is ever read. Its memory depends on the patterns, never on the text.
 *
 * A call takes up to 56 KiB of stack, even for one pattern, whose spellings make a set. Pages of
 * the stack are touched in order, so a stack that is too small faults at its guard page.
 */
#ifndef KMPX_TEXT_H
#define KMPX_TEXT_H

#include <kmpx.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Flags for compiling, to be combined with each other and with those of <kmpx.h>, except the two
 * for units. Without overlaps, the choice is made among the matches that pass the rules for words
 * and for forms.
 */
enum {
    /*
     * Unicode's simple case folding, which maps one character to one. The three forms of sigma are
     * equal, and so are k and the Kelvin sign, but a sharp s is not "ss".
     */
    KMPX_TEXT_IGNORE_CASE = 0x100,
    /* Only matches with no letter, digit, combining mark or underscore on either side. */
    KMPX_TEXT_WORDS = 0x200,
    /*
     * As KMPX_TEXT_WORDS, which it implies, but an edge also passes if the character on either side
     * of it is Han or kana. Those scripts put no spaces between words.
     */
    KMPX_TEXT_WORDS_CJK = 0x400,
    /*
     * Also find each pattern composed (NFC) and decomposed (NFD), but not in a mixture of the two.
     * If case is ignored, it is also composed in lower case and in upper. A pattern with more than
     * 64 combining marks in a row is found only as it is given.
     *
     * A pattern as given matches wherever its bytes are. Its other forms match only whole
     * characters: neither end may lie before a mark with a combining class, such as an accent, or
     * between parts that compose, such as the letters of a Hangul syllable. A mark after a control
     * character stands alone, and if case is ignored the iota subscript is a letter.
     */
    KMPX_TEXT_NORMAL_FORMS = 0x800,
    /* Also find each pattern with CRLF for every bare line feed after its first character. */
    KMPX_TEXT_CRLF = 0x1000,
    /*
     * Offsets, and the size of what is pending, count characters. Every byte begins one, unless it
     * is a continuation byte that the character before it calls for.
     */
    KMPX_TEXT_CHARACTER_OFFSETS = 0x2000,
    /*
     * Patterns and text are not UTF-8. Each byte is a character, case and words are ASCII's, and
     * there are no normal forms.
     */
    KMPX_TEXT_BYTES = 0x4000
};

/* Compiled patterns. A matcher never changes, so any number of threads may share it. */
typedef struct kmpx_text_matcher kmpx_text_matcher;

/* One position in one input. A stream is used by one thread at a time. */
typedef struct kmpx_text_stream kmpx_text_stream;

/* ---- Matchers ---- */

/*
 * Compiles patterns, in time and memory proportional to their total size. They need not outlive the
 * call. Equal patterns each report their matches, unless overlaps are forbidden. For a long list it
 * may ask the system for random bytes to key a hash table. No result depends on them.
 *
 * Fails as kmpx_compile_set() does, with the other spellings counting toward the limit, and with
 * KMPX_INVALID_ARGUMENT for a pattern that is not UTF-8. A surrogate in three bytes is allowed, and
 * matches those bytes. On failure `*out` is null.
 */
KMPX_API kmpx_status kmpx_text_compile(const kmpx_bytes *patterns, size_t count, unsigned flags,
                                       kmpx_text_matcher **out);

/*
 * How many bytes decide whether a match starts at an offset: at most this many from there on, and
 * four before it. See kmpx_text_stream_restrict().
 */
KMPX_API size_t kmpx_text_matcher_reach(const kmpx_text_matcher *matcher);

/* Frees a matcher, which its streams must not use afterwards. Null is allowed. */
KMPX_API void kmpx_text_matcher_free(kmpx_text_matcher *matcher);

/* ---- Searching one buffer ---- */

/*
 * Sets `*found`, and writes the first match to `*first` unless that is null. These two open a
 * stream if the flags call for one, and so can fail with KMPX_NO_MEMORY. To get every match, or to
 * search many texts without allocating, use a stream and reset it for each.
 */
KMPX_API kmpx_status kmpx_text_find(const kmpx_text_matcher *matcher, const void *text, size_t size,
                                    bool *found, kmpx_match *first);

/* Sets `*count` to the number of matches. The time is linear in the text however many they are. */
KMPX_API kmpx_status kmpx_text_count(const kmpx_text_matcher *matcher, const void *text,
                                     size_t size, uint64_t *count);

/* ---- Streams ---- */

/*
 * A stream finds the same matches, in the same order, however the input is cut into chunks, inside
 * characters too. It copies what it must of a chunk's end, and holds the matches that a later one
 * could still precede. So the calls that search can fail, only with KMPX_NO_MEMORY, and then go on
 * failing until the stream is reset.
 *
 *     do {
 *         size = fread(chunk, 1, sizeof chunk, file);
 *         kmpx_text_stream_feed(stream, chunk, size);
 *         if (size == 0)
 *             kmpx_text_stream_finish(stream);
 *         do {
 *             status =
 *                 kmpx_text_stream_next(stream, batch, 64, &found);
 *             use(batch, found);
 *         } while (found > 0 && status == KMPX_OK);
 *     } while (size > 0 && status == KMPX_OK);
 */

/* Opens a stream at offset 0. The matcher must outlive it. On failure `*out` is null. */
KMPX_API kmpx_status kmpx_text_stream_open(const kmpx_text_matcher *matcher,
                                           kmpx_text_stream **out);

/*
 * Opens a second stream at the same place as one whose chunk is used up, with the same restriction
 * and its own copy of the notes that are not yet collected. The two then go their own ways, and the
 * matcher must outlive both. Fails with KMPX_INVALID_ARGUMENT, or with KMPX_NO_MEMORY if memory
 * runs out or the first stream has failed. `*out` is then null.
 */
KMPX_API kmpx_status kmpx_text_stream_copy(const kmpx_text_stream *stream, kmpx_text_stream **out);

/*
 * Keeps only the matches that start at byte `from` or later, and before byte `until`. Call it
 * before the first chunk. The other bytes serve only as context, and offsets still count from the
 * stream's first byte. Without overlaps, the choice is made among the matches that are kept.
 *
 * This shares a text among workers. Each feeds its part with four bytes before it and the matcher's
 * reach after it. Where overlaps are allowed, the parts' matches together are those of the whole.
 */
KMPX_API void kmpx_text_stream_restrict(kmpx_text_stream *stream, uint64_t from, uint64_t until);

/*
 * Lends the stream the next chunk of input, which must stay valid and unchanged until it is used
 * up. The chunk before it must be used up, and the stream must not be finished.
 */
KMPX_API void kmpx_text_stream_feed(kmpx_text_stream *stream, const void *chunk, size_t size);

/*
 * Writes the next matches, at most `capacity`, and sets `*found` to how many. With a capacity above
 * 0, finding none means that the chunk is used up and may be released. The search runs ahead of the
 * matches that it gives, perhaps to the chunk's end if few follow. It pays for each match that ends
 * within the longest pattern's length after them, but where that is long, only within as far again
 * as the stream has come, or as far as a partial match reaches.
 */
KMPX_API kmpx_status kmpx_text_stream_next(kmpx_text_stream *stream, kmpx_match *matches,
                                           size_t capacity, size_t *found);

/*
 * Uses up the chunk, and sets `*count` to the matches that it has passed. A match near the chunk's
 * end may be counted before kmpx_text_stream_next() would have given it, but none is met twice.
 */
KMPX_API kmpx_status kmpx_text_stream_count(kmpx_text_stream *stream, uint64_t *count);

/*
 * Counts for each pattern, in time linear in the text however many matches are nested.
 *
 * kmpx_text_stream_tally() is kmpx_text_stream_count(), but the stream also notes which patterns
 * matched, and keeps those notes when it is reset. kmpx_text_stream_collect() adds them to an array
 * with a count for each pattern, and clears them, in time linear in the number of patterns.
 */
KMPX_API kmpx_status kmpx_text_stream_tally(kmpx_text_stream *stream, uint64_t *count);
KMPX_API void kmpx_text_stream_collect(kmpx_text_stream *stream, uint64_t *counts);

/*
 * Once a chunk is used up: the size of a tail of the input, before which no unreported match
 * starts. It is at most the longest tail that begins a pattern, or is a match that waits for the
 * character after it, and an unfinished character. It is 0 once a finished stream is used up.
 */
KMPX_API size_t kmpx_text_stream_pending(const kmpx_text_stream *stream);

/* Marks the end of the input. Call next or count afterwards for matches that were undecided. */
KMPX_API void kmpx_text_stream_finish(kmpx_text_stream *stream);

/* Returns the stream to offset 0, unrestricted, ready for another input. Allowed at any time. */
KMPX_API void kmpx_text_stream_reset(kmpx_text_stream *stream);

/* Frees a stream. Null is allowed. */
KMPX_API void kmpx_text_stream_free(kmpx_text_stream *stream);

#ifdef __cplusplus
}
#endif

#endif
