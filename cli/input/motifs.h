/* Gets the motifs from wherever the command line says they are. */
#ifndef CLI_INPUT_MOTIFS_H
#define CLI_INPUT_MOTIFS_H

#include "input/patterns.h"
#include "search/motif_set.h"

/*
 * Fills empty lists, in order, or reports why not. A motif that repeats both the name and the
 * letters of another is dropped. Either way, free them afterwards.
 */
bool load_motifs(struct motifs *motifs, const struct pattern_request *request);

void motifs_free(struct motifs *motifs);

#endif
