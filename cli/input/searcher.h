/* The pipeline from a path to its output: source, reader, scan and printer. */
#ifndef CLI_INPUT_SEARCHER_H
#define CLI_INPUT_SEARCHER_H

#include "input/reader.h"
#include "search/scan.h"
#include "support/error.h"

#include <sys/stat.h>

/* All that a search changes. Searchers can share a query and a style, but not a writer. */
struct searcher {
    struct reader reader;
    struct scan scan;
    struct printer printer;
    bool guards_output; /* Matches go to the regular file `output`, which must not be searched. */
    struct stat output;
};

/* On failure it reports why, and there is nothing to free. A searcher must not be moved. */
bool searcher_init(struct searcher *searcher, const struct query *query, const struct style *style,
                   struct writer *writer);

/* Searches a file, or standard input for "-". Flushes the output, then reports any error. */
enum status search_path(struct searcher *searcher, const char *path);

void searcher_free(struct searcher *searcher);

#endif
