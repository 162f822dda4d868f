/* One run of a command over its files: what is searched for, and who consumes the results. */
#ifndef CLI_RUN_PLAN_H
#define CLI_RUN_PLAN_H

#include "files/input.h"
#include "run/position.h"
#include "run/query.h"
#include "support/progress.h"

/* All threads share it, and none changes it. */
struct plan {
    const struct query *query; /* Null if the consumer wants only the text. */
    uint64_t from, until;      /* Only matches that start in this range count. */
    uint64_t limit;            /* The search of an input stops at this many results. */
    struct input_options input;

    const struct consumer_type *consumer;
    const void *settings; /* What the command tells its consumer, which knows the type. */

    /* What the consumer needs. Whatever it leaves out is never computed or kept. */
    struct position_needs position;
    size_t context;    /* Bytes on each side of a match, as far as they exist and have arrived. */
    bool tallies;      /* A count for each pattern. */
    bool reads_to_end; /* It needs the text after the last wanted match too. */
    bool needs_regular_files;
    bool takes_archives; /* The command has --archives, so it is pointed out where it would help. */
    /* Threads may each take a part of one file. That is right only if the output for a part depends
     * on earlier text through nothing but `struct place`. */
    bool may_slice;
    bool slices_by_line; /* A slice must be whole lines. */
    /* The output also depends on so many lines before a slice, which it goes through in silence. */
    uint64_t earlier_lines;
    /* Standard input is read to its end if it gives fewer results than this. */
    uint64_t drains_below;
    bool hides_unopened; /* A file that cannot be opened sets the status, but gets no message. */
    /* A file that opens but cannot be read is reported as GNU grep reports it: its results are
     * still given, it counts as unopened, and it is an error to meet the output in a walk. */
    bool fails_as_grep;
    bool may_read_output; /* Its output is too short to feed on itself. */
    bool is_quiet;        /* It prints nothing, and one result in any input ends the run. */
    bool is_watched;      /* A person sees the output as it comes. */

    /* The run fills these in. */
    size_t threads;
    uint64_t min_sliced_size; /* A file with less left to read stays on one thread. */
    struct progress *progress;
};

#endif
