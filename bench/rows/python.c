/* The Python package, as a Python program calls it. Here m is the number of words. */
#include <stdio.h>
#include <stdlib.h>

#include "harness/process.h"
#include "harness/report.h"
#include "harness/support.h"

typedef struct {
    const char *name, *task, *corpus, *list;
    const char *min_word_length; /* In characters. */
} workload;

#define ENGLISH CORPUS_FOLDER "/english", CORPUS_FOLDER "/words", "4"
#define CHINESE CORPUS_FOLDER "/chinese", CORPUS_FOLDER "/chinese-words", "2"

/* The report shows only entrants that have a function to run. */
static uint64_t ran_elsewhere(void *context)
{
    (void)context;
    fail("an entrant of row 26 runs only in Python");
}

/* The race is run inside Python, by python_race.py, so that no start-up or pipe is timed. */
static void run_cell(report *out, const workload *work, size_t word_count)
{
    char count[32], seed[32], seconds[32], line[256];
    snprintf(count, sizeof count, "%zu", word_count);
    snprintf(seed, sizeof seed, "%ju", (uintmax_t)out->options->seed);
    snprintf(seconds, sizeof seconds, "%g", out->options->cell_seconds);
    read_filtered((const char *[]){PYTHON_COMMAND, "-B", PYTHON_RACE, work->task, work->corpus,
                                   work->list, work->min_word_length, count, seed, seconds, NULL},
                  "cat", line, sizeof line);

    char *rest = line;
    const size_t size = strtoull(rest, &rest, 10);
    cell result = {work->name, word_count, size,
                   .entrants = {{"kmpx", .role = ROLE_OURS}, {"pyahocorasick", .role = ROLE_PEER}},
                   .entrant_count = 2};
    for (entrant *runner = result.entrants; runner < result.entrants + 2; runner++) {
        runner->run = ran_elsewhere;
        runner->bytes = size;
        runner->seconds = strtod(rest, &rest);
        if (runner->seconds <= 0)
            fail("%s: no time for %s", PYTHON_RACE, runner->name);
    }
    report_cell(out, &result);
}

static void run_python(report *out)
{
    static const workload workloads[] = {
        {"english", "find_all", ENGLISH},
        {"chinese", "find_all", CHINESE},
        {"english-lines", "contains", ENGLISH},
        {"chinese-lines", "contains", CHINESE},
    };
    static const size_t word_counts[] = {100, 10000};

    setenv("PYTHONPATH", PYTHON_PACKAGES, 1);
    for (size_t i = 0; i < LENGTH(workloads); i++)
        for (size_t j = 0; j < LENGTH(word_counts); j++)
            if (wants_corpus(out->options, workloads[i].name) &&
                wants_pattern_size(out->options, word_counts[j]))
                run_cell(out, &workloads[i], word_counts[j]);
}

const row python_row = {
    .id = "26",
    .title = "Python with m words: find_all on 2 MiB, and contains on each of its lines",
    .run = run_python,
    .targets = {{GEOMEAN, .bound = 8}, {WORST_CELL, .bound = 2}},
};
