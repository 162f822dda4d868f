/* One interface over every library that searches for a set of patterns. */
#ifndef BENCH_SETS_H
#define BENCH_SETS_H

#include <kmpx.h>

/* rust_sets.rs has this enumeration and the next structure too. */
typedef enum {
    SET_ANY,    /* Return the sum of 1 + the index of each text that holds a match. */
    SET_COUNT,  /* Return the number of matches. */
    SET_VISIT,  /* Visit every match, and return the sum of their ends and indexes. */
    SET_STREAM, /* The same, with kmpx on a stream that it resets for each text. */
    SET_FIRST,  /* The same sum, of the first match, and of the first from its end, and so on. */
} set_task;

typedef struct {
    const kmpx_bytes *patterns;
    size_t count;
    bool ignore_case;
    bool leftmost_longest;    /* Otherwise every match counts, overlaps included. */
    bool ignore_unicode_case; /* Only for SET_COUNT. */
} pattern_set;

typedef struct {
    const char *name, *version;
    void *(*build)(const pattern_set *set, set_task task); /* Null if it cannot give the answer. */
    uint64_t (*search)(void *built, set_task task, const kmpx_bytes *texts, size_t count);
    size_t (*memory)(const void *built); /* Null if it cannot tell. */
    void (*release)(void *built);
    bool (*accepts)(kmpx_bytes text); /* Untimed. Null if it takes any bytes. */
} set_searcher;

extern const set_searcher kmpx_sets, kmpx_text_sets;
extern const set_searcher hyperscan_sets_native, ac_default_native, ac_dfa_native, ac_packed_native,
    daachorse_native, daachorse_chars_native;
extern const set_searcher ac_nfa_native, ac_nfa_avx2;
extern const set_searcher hyperscan_sets_avx2, ac_default_avx2, ac_dfa_avx2, ac_packed_avx2,
    daachorse_avx2, daachorse_chars_avx2;

#endif
