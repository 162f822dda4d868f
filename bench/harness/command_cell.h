/* One cell of a row that times whole commands: compares their answers, races them and reports. */
#ifndef BENCH_COMMAND_CELL_H
#define BENCH_COMMAND_CELL_H

#include "harness/report.h"

#define RIPGREP CORPUS_FOLDER "/ripgrep"

enum { MAX_WORDS = 16 };

typedef struct {
    const char *name;
    const char *words[MAX_WORDS];
} command;

typedef struct {
    const char *name, *pattern, *input;
    /* A shell command that makes every entrant's output the same, if their answers are. */
    const char *normalise;
    bool may_find_nothing;
    command commands[MAX_ENTRANTS]; /* Ours is the first. */
    command limit; /* It enters only if one of the row's targets refers to the limit. */
} command_cell;

void run_command_cell(report *out, const command_cell *work);

#endif
