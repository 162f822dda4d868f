/* Copies an input with its matches replaced: to the output, or in its own place. */
#ifndef CLI_PIPELINE_REWRITER_H
#define CLI_PIPELINE_REWRITER_H

#include "output/in_place.h"
#include "pipeline/replacement.h"
#include "pipeline/searcher.h"

/* Set the first three members and zero the rest. It serves one thread. */
struct rewriter {
    struct replacements replacements;
    bool is_in_place, is_dry_run;
    void *rewritten; /* The files that it has put in place, as a tree of tsearch(3). */

    /* Of the current input: */
    struct searcher *searcher;
    struct writer *out; /* Null while nothing need be written. */
    struct new_version version;
    uint64_t copied; /* The input before this is written, or replaced. */
    bool edits_beyond_ascii;
    bool has_assumed_utf8; /* It wrote such text before the input had shown its encoding. */
    char failure[256];
};

/* The format of a plan whose `context` is a rewriter and whose `process` is rewrite_input(). */
extern const struct format rewrite_format, dry_run_format;

void rewrite_input(struct searcher *searcher, struct writer *writer);

void rewriter_free(struct rewriter *rewriter);

#endif
