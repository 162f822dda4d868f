/* What to search for, compiled. A query never changes, so any number of scans may share it. */
#ifndef CLI_RUN_QUERY_H
#define CLI_RUN_QUERY_H

#include "encodings/sieve.h"
#include "text/shared.h"

struct query_options {
    unsigned flags;   /* Of <kmpx_text.h>, for case, words and overlaps. */
    bool is_raw;      /* Patterns are bytes, with no other spellings. */
    bool is_as_typed; /* They are UTF-8 with no other spellings, and files are taken as they are. */
    word_test *is_word;       /* Or null. */
    bool is_wide;             /* They are also found as UTF-16LE. */
    struct encoding encoding; /* Of the files, if it is chosen. */
};

/* The matcher has an entry for each pattern, and under --wide another for its UTF-16LE. */
struct query {
    kmpx_text_matcher *matcher;
    struct sieves *sieves; /* Null if the patterns are bytes. */
    size_t entry_count;
    uint32_t *patterns; /* Each entry's pattern, or null if entries and patterns are the same. */
    bool *are_wide;     /* Whether each entry is UTF-16LE, or null if none is. */
    bool is_bytes;      /* A pattern is not UTF-8, so all are meant as the bytes that they are. */
    bool is_ascii;
    bool matches_nuls; /* A pattern has nothing but NULs, and so can match in a hole. */
};

/* On failure it reports why. Either way, free it afterwards, and before the patterns.
 * `list_readings` are those that a list of them was guessed to have. */
bool query_compile(struct query *query, const struct strings *patterns,
                   const struct query_options *options, reading_set list_readings);

static inline uint32_t pattern_of_entry(const struct query *query, uint32_t entry)
{
    return query->patterns ? query->patterns[entry] : entry;
}

static inline bool is_wide_entry(const struct query *query, uint32_t entry)
{
    return query->are_wide && query->are_wide[entry];
}

void query_free(struct query *query);

#endif
