/* Sets of patterns: searching, building, and size. Here m is the number of patterns. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/corpus.h"
#include "harness/report.h"
#include "harness/support.h"
#include "searchers/sets.h"

#define TEXT_SIZE (16 * MIB)
#define WORD_LIST CORPUS_FOLDER "/words"

enum { LARGEST_SET = 100000 };

typedef struct {
    const char *name, *corpus;
    size_t size; /* Of each pattern drawn from the text, or the least of each word. */
    bool from_words;
    bool ignore_case;
    const char *extra; /* Replaces the first pattern. */
} workload;

/* Returns the memory that the words lie in. */
static uint8_t *draw_words(kmpx_bytes *patterns, size_t min_size, uint64_t *random)
{
    struct stat status;
    if (stat(WORD_LIST, &status) != 0)
        fail("%s: missing; run bench/fetch", WORD_LIST);
    const size_t size = (size_t)status.st_size;
    uint8_t *const list = allocate(size, 1);
    read_corpus(WORD_LIST, list, size);

    /* A shuffle that keeps only its first LARGEST_SET places. */
    size_t seen = 0;
    for (const uint8_t *word = list, *end; (end = memchr(word, '\n', (size_t)(list + size - word)));
         word = end + 1) {
        if ((size_t)(end - word) < min_size)
            continue;
        const size_t place = random_below(random, seen + 1);
        if (seen < LARGEST_SET)
            patterns[seen] = patterns[place];
        if (place < LARGEST_SET)
            patterns[place] = (kmpx_bytes){word, (size_t)(end - word)};
        seen++;
    }
    if (seen < LARGEST_SET)
        fail("%s: too few words", WORD_LIST);
    return list;
}

typedef struct {
    const set_searcher *library;
    const pattern_set *set;
    kmpx_bytes text;
    void *built;
} attempt;

static uint64_t time_search(void *context)
{
    const attempt *const self = context;
    return self->library->search(self->built, self->text);
}

static uint64_t time_build(void *context)
{
    const attempt *const self = context;
    self->library->release(self->library->build(self->set));
    return 0;
}

static void run_set_cell(report *out, const char *name, const pattern_set *set, kmpx_bytes text)
{
    const measure what = out->row->measure;
    cell result = {name, set->count, text.size, .entrant_count = SET_SEARCHER_COUNT};
    attempt attempts[SET_SEARCHER_COUNT];
    for (size_t i = 0; i < SET_SEARCHER_COUNT; i++) {
        const set_searcher *const library = &set_searchers[i];
        /* Hyperscan takes seconds to build, so a race of builds has no untimed one before it. */
        void *const built = what == MILLISECONDS ? NULL : library->build(set);
        attempts[i] = (attempt){library, set, text, built};
        result.entrants[i] = (entrant){
            .name = library->name,
            .role = i == 0 ? ROLE_OURS : ROLE_PEER,
            .run = what == THROUGHPUT ? time_search : time_build,
            .context = &attempts[i],
            .expected = what == THROUGHPUT ? time_search(&attempts[0]) : 0,
            .bytes = text.size,
            .memory = built ? library->memory(built) : 0,
        };
    }
    if (what != MEGABYTES)
        race(&result, out->options->cell_seconds);
    report_cell(out, &result);
    for (size_t i = 0; i < SET_SEARCHER_COUNT; i++)
        if (attempts[i].built)
            set_searchers[i].release(attempts[i].built);
}

static void run_workloads(report *out, const workload *work, size_t smallest, size_t largest)
{
    uint8_t *const bytes = allocate(TEXT_SIZE, 1);
    kmpx_bytes *const patterns = allocate(LARGEST_SET, sizeof *patterns);
    const kmpx_bytes text = {bytes, TEXT_SIZE};
    for (; work->name; work++) {
        if (!wants_corpus(out->options, work->name))
            continue;
        uint64_t random = out->options->seed;
        read_corpus(work->corpus, bytes, TEXT_SIZE);
        uint8_t *const words = work->from_words ? draw_words(patterns, work->size, &random) : NULL;
        for (size_t i = 0; !words && i < LARGEST_SET; i++)
            patterns[i] = draw_slice(text, work->size, &random);
        if (work->extra)
            patterns[0] = (kmpx_bytes){work->extra, strlen(work->extra)};
        for (size_t count = smallest; count <= largest; count *= 10)
            if (wants_pattern_size(out->options, count))
                run_set_cell(out, work->name, &(pattern_set){patterns, count, work->ignore_case},
                             text);
        free(words);
    }
    free(bytes);
    free(patterns);
}

static const workload usual_workloads[] = {
    {"english", CORPUS_FOLDER "/english", .size = 1, .from_words = true},
    {"english-5", CORPUS_FOLDER "/english", .size = 5, .from_words = true},
    {"dna", CORPUS_FOLDER "/dna", .size = 20},
    {0},
};

static void search_sets(report *out)
{
    run_workloads(out, usual_workloads, 10, LARGEST_SET);
}

const row set_row = {
    .id = "8",
    .title = "every match of a set of m patterns in 16 MiB",
    .run = search_sets,
    .targets = {{GEOMEAN, 2, 0, 0}, {WORST_CELL, 1, 0, 0}},
};

static void build_largest_sets(report *out)
{
    run_workloads(out, usual_workloads, LARGEST_SET, LARGEST_SET);
}

const row set_build_row = {
    .id = "9a",
    .title = "time to build a set of m patterns",
    .baseline = "hyperscan",
    .measure = MILLISECONDS,
    .run = build_largest_sets,
    .targets = {{WORST_CELL, 10, 0, 0}},
};

const row set_memory_row = {
    .id = "9b",
    .title = "size of a set of m patterns",
    .baseline = "hyperscan",
    .measure = MEGABYTES,
    .run = build_largest_sets,
    .targets = {{WORST_CELL, 0.5, 0, 0}},
};

static void search_awkward_sets(report *out)
{
    static const workload workloads[] = {
        {"ignore-case", CORPUS_FOLDER "/english", .size = 5, .from_words = true,
         .ignore_case = true},
        {"one-short", CORPUS_FOLDER "/english", .size = 8, .from_words = true, .extra = "z"},
        {"english-3", CORPUS_FOLDER "/english", .size = 3, .from_words = true},
        {"chinese", CORPUS_FOLDER "/chinese", .size = 12},
        {"code", CORPUS_FOLDER "/code", .size = 32},
        {0},
    };
    run_workloads(out, workloads, 10, 10000);
}

const row awkward_set_row = {
    .id = "extra-sets",
    .title = "other sets of m patterns in 16 MiB",
    .run = search_awkward_sets,
};
