/* The pipeline from a path to its output: input, scan and printer. */
#ifndef CLI_RUN_PUMP_H
#define CLI_RUN_PUMP_H

#include "files/input.h"
#include "run/scan.h"
#include "support/progress.h"

struct searcher;

/* What all the searchers of one run share, and none changes. */
struct search_plan {
    /* Does the work on one input, which is open, and leaves any failure in its source. */
    void (*process)(struct searcher *searcher, struct writer *writer);
    void *context;
    bool needs_regular_files;
    const struct query *query;
    const struct style *style;
    struct input_options input;
    uint64_t from, until; /* Only matches that start in this range count. */
    size_t threads;
    uint64_t min_split_size; /* A file with less left to read stays on one thread. */
    struct progress *progress;
};

/* All that a search changes. It must not be moved. */
struct searcher {
    const struct search_plan *plan;
    struct input input;
    struct scan scan;
    struct printer printer;
    bool is_named;        /* The input is an operand, and was not found in a directory. */
    const char *warning;  /* About its encoding, in place of the usual note unless it is null. */
    uint64_t bytes_shown; /* How far into the file the progress bar has been told of. */
    size_t threads_used;  /* The most that one file has had. */
};

/* Returns false if memory ran out. Either way, free it afterwards. */
bool searcher_init(struct searcher *searcher, const struct search_plan *plan);

/* What any process begins with. */
void begin_input(struct searcher *searcher, struct writer *writer);

/* Tells the progress bar how far the input has been read. */
void show_progress(struct searcher *searcher);

/* The process of find and count. */
void search_input(struct searcher *searcher, struct writer *writer);

/* The bytes that the last search went through, after unpacking. */
uint64_t bytes_searched(const struct searcher *searcher);

void searcher_free(struct searcher *searcher);

#endif
