/* Gets the motifs from wherever the command line says they are. */
#ifndef CLI_LOCATE_MOTIFS_H
#define CLI_LOCATE_MOTIFS_H

#include "locate/motif_set.h"
#include "run/patterns.h"

/*
 * Fills empty lists, in order, or reports why not. A motif that repeats both the name and the
 * letters of another is dropped. Either way, free them afterwards.
 */
bool load_motifs(struct motifs *motifs, const struct pattern_request *request);

void motifs_free(struct motifs *motifs);

#endif
