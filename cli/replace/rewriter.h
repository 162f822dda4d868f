/* The consumer of replace: it copies an input with its matches replaced, or shows what would be. */
#ifndef CLI_REPLACE_REWRITER_H
#define CLI_REPLACE_REWRITER_H

#include "replace/pairs.h"
#include "run/consumer.h"
#include "support/terminal.h"

#include <sys/stat.h>

/* What a run has done. It is written without a lock, so the run must have one thread. */
struct rewriting_outcome {
    uint64_t changed_files, edits;
    uint64_t skipped_binaries; /* Those that held a match. */
    bool has_skipped_compressed;
};

struct rewriting {
    const struct pairs *pairs;
    const struct stat *pairs_file; /* Or null. It is never changed. */
    const char *backup_suffix;     /* Or null. */
    bool is_in_place, is_dry_run;
    struct terminal terminal;
    bool shows_path, shows_hex; /* In a dry run. */
    struct rewriting_outcome *outcome;
};

/* Its settings are a `struct rewriting`. */
extern const struct consumer_type rewriter_consumer;

#endif
