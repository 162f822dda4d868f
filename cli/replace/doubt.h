/* Whether the edits to an input are right, whichever encoding it really has. */
#ifndef CLI_REPLACE_DOUBT_H
#define CLI_REPLACE_DOUBT_H

#include "files/input.h"
#include "run/plan.h"

/* What was done to one input. */
struct edits {
    uint64_t count;
    bool go_beyond_ascii; /* A match or its replacement is not ASCII. */
    bool change_size;     /* A replacement is longer or shorter than its match. */
};

struct doubt {
    const char *reason; /* Null if the edits are right. */
    const char *encoding;
};

/* Call it at the input's end, since all of the input is evidence. */
struct doubt doubt_about(const struct edits *edits, const struct input *input,
                         const struct query *query);

#endif
