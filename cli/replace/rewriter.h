/* Copies an input with its matches replaced: to the output, or in its own place. */
#ifndef CLI_REPLACE_REWRITER_H
#define CLI_REPLACE_REWRITER_H

#include "replace/doubt.h"
#include "replace/in_place.h"
#include "replace/replacement.h"
#include "run/pump.h"

enum { MAX_MESSAGE_SIZE = 256 };

/* Set the members above `rewritten`, and zero the rest. It serves one thread. */
struct rewriter {
    struct replacements replacements;
    struct doubt doubt;
    bool is_in_place, is_dry_run;
    const char *backup_suffix; /* Or null. */

    void *rewritten; /* The files that it has put in place, as a tree of tsearch(3). */
    struct input probe;
    uint64_t changed_files, total_edits;
    uint64_t skipped_binaries; /* Those that held a match. */
    bool has_skipped_compressed;

    /* Of the current input: */
    struct searcher *searcher;
    struct writer *out; /* Null while nothing need be written. */
    struct new_version version;
    struct buffer backup_path;
    uint64_t copied; /* The input before this is written, or replaced. */
    uint64_t edits;
    bool is_skipped;        /* It is only searched, up to its first match. */
    bool has_assumed_utf8;  /* It wrote such text before the input had shown its encoding. */
    bool has_partial_match; /* One was left alone, for being part of a stored character. */
    char failure[MAX_MESSAGE_SIZE], warning[MAX_MESSAGE_SIZE];
};

/* The format of a plan whose `context` is a rewriter and whose `process` is rewrite_input(). */
extern const struct format rewrite_format, dry_run_format;

void rewrite_input(struct searcher *searcher, struct writer *writer);

void rewriter_free(struct rewriter *rewriter);

#endif
