/* The pipeline of locate, for one file: input, parser and locator. */
#ifndef CLI_LOCATE_CONSUMER_H
#define CLI_LOCATE_CONSUMER_H

#include "locate/motif_set.h"
#include "run/pump.h"

/* What the threads share. */
struct sequence_search {
    struct motif_sets *motifs;
    struct input_options for_printed_text;
};

/* Turns a plan for no patterns into one that locates motifs. `search` must outlive it. */
void plan_sequence_search(struct search_plan *plan, struct sequence_search *search,
                          struct motif_sets *motifs);

#endif
