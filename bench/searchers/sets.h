/* One interface over every library that searches for a set of patterns. */
#ifndef BENCH_SETS_H
#define BENCH_SETS_H

#include <kmpx.h>

typedef struct {
    const kmpx_bytes *patterns;
    size_t count;
    bool ignore_case;
} pattern_set;

typedef struct {
    const char *name;
    void *(*build)(const pattern_set *set); /* Never null. */
    /* Visits every match, overlaps included, and returns the sum of their ends and indexes. */
    uint64_t (*search)(void *built, kmpx_bytes text);
    size_t (*memory)(const void *built);
    void (*release)(void *built);
} set_searcher;

enum { SET_SEARCHER_COUNT = 4 };

/* kmpx is the first. */
extern const set_searcher set_searchers[SET_SEARCHER_COUNT];

extern const char aho_corasick_version[];

#endif
