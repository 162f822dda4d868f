/*
 * A scan takes Python's texts through a stream of the text library. It cuts them into chunks,
 * encodes those that need it, lets go of the GIL, and looks for signals. Every search uses one.
 * A function that returns null or false has raised an exception.
 */
#ifndef PYTHON_SCAN_H
#define PYTHON_SCAN_H

#include "units.h"

#include "text/base/buffer.h"

#include <kmpx_text.h>

/* Compiled patterns, and an idle scan that spares the next search its allocations. */
struct engine {
    kmpx_text_matcher *compiled;
    size_t pattern_count;
    struct scan *idle; /* The GIL guards it. */
};

/* What a scan is for. To pause is to return from scan_run() with matches, before the end. */
enum goal {
    GOAL_ANY,   /* Ends at any match, with `count` above 0. */
    GOAL_FIRST, /* Pauses with one match. */
    GOAL_SOME,  /* Pauses as soon as it has matches. */
    GOAL_ALL,   /* Pauses only when it holds very many. */
    GOAL_COUNT, /* Adds to `count`. */
    GOAL_TALLY  /* Counts for each pattern, within the stream. */
};

/* What the offsets of matches count. */
enum offsets { OFFSETS_IN_BYTES, OFFSETS_IN_CHARACTERS };

struct scan {
    struct engine *engine;
    kmpx_text_stream *stream;
    enum goal goal;
    kmpx_status status;

    const struct units *text;
    size_t fed_length, chunk_length; /* In units: what the stream has had, and what it gets next. */
    bool ends_input;                 /* No text will follow this one. */
    bool has_chunk;                  /* The stream has not used up its chunk. */
    bool is_done;                    /* With this text. */
    struct buffer encoded;

    uint64_t count;
    struct buffer matches; /* Of kmpx_match. The caller empties it before running on. */
};

/* Opens a scan at offset 0. The engine must outlive it. */
struct scan *scan_open(struct engine *engine, enum goal goal, enum offsets offsets);

/* Gives it the next text, which must stay borrowed until the scan is done with it or closed. */
void scan_feed(struct scan *scan, const struct units *text, bool ends_input);

/* scan_open() and scan_feed() for a text that is the whole input. */
struct scan *scan_open_on(struct engine *engine, enum goal goal, const struct units *text);

/* Searches until it is done or pauses. After a signal's exception it can be run again. */
bool scan_run(struct scan *scan);

static inline const kmpx_match *scan_matches(const struct scan *scan)
{
    return (const kmpx_match *)(const void *)scan->matches.data;
}

static inline size_t scan_match_count(const struct scan *scan)
{
    return scan->matches.size / sizeof(kmpx_match);
}

/* Null is allowed. */
void scan_close(struct scan *scan);

void engine_free(struct engine *engine);

#endif
