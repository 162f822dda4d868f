/*
 * A scan takes Python's texts through a cursor. It cuts them into chunks,
 * encodes those that need it, lets go of the GIL, and looks for signals. Every search uses one.
 * A function that returns null or false has raised an exception.
 */
#ifndef PYTHON_SCAN_H
#define PYTHON_SCAN_H

#include "cursor.h"

#include "text/base/buffer.h"

/* How often to take the GIL and look for signals. Behind a busy thread, each time costs 5 ms. */
#define SECONDS_BETWEEN_SIGNALS 0.05

/* What a scan is for. To pause is to return from scan_run() with matches, before the end. */
enum goal {
    GOAL_ANY,   /* Ends at any match, with `count` above 0. */
    GOAL_FIRST, /* Pauses with one match. */
    GOAL_SOME,  /* Pauses as soon as it has matches. */
    GOAL_ALL,   /* Pauses only when it holds very many. */
    GOAL_COUNT, /* Adds to `count`. */
    GOAL_TALLY  /* Counts for each pattern, within the cursor. */
};

struct scan {
    struct engine *engine;
    struct cursor cursor;
    enum goal goal;
    kmpx_status status;

    const struct units *text;
    size_t fed_length, chunk_length; /* In units: what the cursor has had, and what it gets next. */
    bool ends_input;                 /* No text will follow this one. */
    bool has_chunk;                  /* The cursor has not used up its chunk. */
    bool is_done;                    /* With this text. */
    struct buffer encoded;

    uint64_t count;
    struct buffer matches; /* Of kmpx_match. The caller empties it before running on. */
};

/* Opens a scan at offset 0. The engine must outlive it, or be null for an exception. */
struct scan *scan_open(struct engine *engine, enum goal goal, enum offsets offsets);

/* Opens a second scan at the same place as one that is done with its text. */
struct scan *scan_copy(const struct scan *scan);

/* Returns it to offset 0, for another input. This, like scan_feed(), needs no GIL. */
void scan_restart(struct scan *scan, enum offsets offsets);

/* Gives it the next text, which must stay borrowed until the scan is done with it or closed. */
void scan_feed(struct scan *scan, const struct units *text, bool ends_input);

/* scan_open() and scan_feed() for a text that is the whole input. */
struct scan *scan_open_on(struct engine *engine, enum goal goal, const struct units *text);

/* Searches until it is done or pauses. After a signal's exception it can be run again. */
bool scan_run(struct scan *scan);

/* scan_run() for a caller that has let go of the GIL. It raises nothing, but sets `status`. */
void scan_run_without_gil(struct scan *scan);

static inline const kmpx_match *scan_matches(const struct scan *scan)
{
    return (const kmpx_match *)(const void *)scan->matches.data;
}

static inline size_t scan_match_count(const struct scan *scan)
{
    return scan->matches.size / sizeof(kmpx_match);
}

/* Leaves it to its engine for the next search, or frees it. Null is allowed. */
void scan_close(struct scan *scan);

/* Null is allowed. */
void scan_free(struct scan *scan);

#endif
