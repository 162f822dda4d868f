/* Searches one line in readings other than its likeliest. */
#ifndef CLI_ENCODINGS_LINE_SEARCH_H
#define CLI_ENCODINGS_LINE_SEARCH_H

#include "encodings/transcript.h"

#include <kmpx_text.h>

/* All zeros is ready. Running out of memory sets `has_failed`. */
struct line_search {
    kmpx_text_stream *stream;
    struct transcript transcript;
    struct window text;
    struct buffer known; /* The matches of the likeliest reading. */
    bool has_failed;
};

struct line_query {
    const kmpx_text_matcher *matcher;
    const struct window *stored;
    uint64_t start, end; /* Of the line. */
    size_t utf8_size;    /* At its start, whatever the reading. */
    enum reading likeliest;
    /* In another reading a match counts if it is telling, or in these if it is not ASCII. */
    reading_set trusted;
    bool wants_whole_line;
};

/* The likeliest reading, unless it lacks a match that counts and one of the others has one. */
enum reading reading_with_match(struct line_search *search, const struct line_query *query,
                                reading_set others);

/* Gives `text`, which ends with the line, the matches that only the other readings have. Each keeps
 * `context` bytes on each side. */
void add_side_matches(struct line_search *search, const struct line_query *query,
                      reading_set others, size_t context, struct transcript *text);

/* Whether the matches lie at other stored bytes in any of the other readings. */
bool readings_disagree(struct line_search *search, const struct line_query *query,
                       reading_set others);

void line_search_free(struct line_search *search);

#endif
