/* One interface over every library that searches for a single pattern. */
#ifndef BENCH_SEARCHER_H
#define BENCH_SEARCHER_H

#include <kmpx.h>

#include "harness/race.h"

typedef enum {
    TASK_COUNT,   /* Return the number of matches in `text`, overlaps included. */
    TASK_LIST,    /* The same, and write each to `matches` (kmpx) or `starts` (peers). */
    TASK_STREAM,  /* Count them in `pieces`, which are the chunks of one input. */
    TASK_FIND,    /* Return the sum of 1 + the first match's start, over `pieces` that have one. */
    TASK_MEMMEM,  /* The same, with no work on the pattern done beforehand. */
    TASK_COMPILE, /* The same, with the pattern compiled and freed for each piece. */
    TASK_COUNT_EACH, /* Return the number of matches in `pieces`, each a text of its own. */
    TASK_VISIT_EACH, /* Return the sum of 1 + the start of each of those matches. */
    TASK_COUNT_BACK, /* As TASK_COUNT, by searching for the last match again and again. */
    TASK_KINDS
} task;

/* rust_shim.rs has the same structure. */
typedef struct {
    kmpx_bytes pattern, text;
    const kmpx_bytes *pieces;
    size_t piece_count;
    uint64_t *starts;    /* Room for one more entry than the text has bytes. */
    kmpx_match *matches; /* Likewise. */
} job;

typedef uint64_t search_function(void *prepared, const job *work);

typedef struct {
    const char *name;
    role role;
    const char *(*version)(void);
    /* Untimed, and optional. It sees only the pattern, and returns null to refuse it. */
    void *(*prepare)(kmpx_bytes pattern, task kind, bool ignore_case);
    void (*release)(void *prepared);
    search_function *search[TASK_KINDS];
} searcher;

extern const searcher kmpx_searcher, kmp_searcher, glibc_searcher, read_searcher;
extern const searcher memchr_native, stringzilla_native, hyperscan_native;
extern const searcher memchr_avx2, stringzilla_avx2, hyperscan_avx2;
extern const searcher stringzilla_shifted_native, stringzilla_clang_native;
extern const searcher stringzilla_shifted_avx2, stringzilla_clang_avx2;
extern const searcher kmpx_text_searcher, stringzilla_uncased_native,
    stringzilla_uncased_clang_native;

/* A file that is built once for each CPU names its symbols IN_VARIANT(name). */
#define JOIN_EXPANDED(name, variant) name##_##variant
#define JOIN(name, variant) JOIN_EXPANDED(name, variant)
#define IN_VARIANT(name) JOIN(name, VARIANT)

#endif
